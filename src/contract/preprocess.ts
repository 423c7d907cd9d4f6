/*
 * A function in `z.preprocess` gets the text as it was sent. Some make the value themselves, as `(x) => x === 'true'` does.
 * Others, such as one that turns `''` into `undefined`, pass the text on to a schema that wants a number. So where the
 * function's result has the wrong type, it gets a second try with the converted value.
 */

import { HttpError } from '../core/errors/http-error.js';
import type { SchemaIssue, SchemaResult, StandardSchema } from '../core/route/schema-types.js';
import { pathOf } from '../schema/input-error.js';
import { isContainer } from '../schema/json.js';
import { type JsonSchema, jsonSchemaOf } from '../schema/reader/json-schema.js';
import { readerOfJson, type SchemaReader } from '../schema/reader/schema-reader.js';
import { mapChildren } from '../schema/reader/schema-tree.js';
import { isThenable, markHandled } from '../schema/run/thenable.js';

type Verdict = SchemaResult | Promise<SchemaResult>;

/** A reader that says nothing of what a preprocessor takes, or `undefined` if the schema has no preprocessor. */
export function asSentReaderOf(schema: StandardSchema): SchemaReader | undefined {
  let isFound = false;
  function blankOut(node: JsonSchema): JsonSchema {
    if (!node['~preprocessed']) return mapChildren(node, blankOut);
    isFound = true;
    return {};
  }
  const root = blankOut(jsonSchemaOf(schema, 'input') ?? {});
  return isFound ? readerOfJson(root) : undefined;
}

/** `read` gives the input anew each time, as sent or converted. `run` is the schema. */
export function runPreprocessed(
  read: (how: 'as sent' | 'converted') => unknown,
  run: (input: unknown) => Verdict,
): Verdict {
  function retry(first: SchemaResult): Verdict {
    const paths = (first.issues ?? []).filter(isWrongType).map(pathOf);
    if (paths.length === 0) return first;
    const converted = read('converted');
    const input = paths.reduce((sent, path) => withValueAt(path, sent, converted), read('as sent'));
    // A function that was written for text may throw for anything else.
    const keepFirst = (error: unknown): SchemaResult => {
      if (error instanceof HttpError) throw error;
      return first;
    };
    try {
      const second = run(input);
      return isThenable(second) ? second.then(undefined, keepFirst) : second;
    } catch (error) {
      return keepFirst(error);
    }
  }

  const first = run(read('as sent'));
  const result = isThenable(first) ? first.then(retry) : retry(first);
  if (isThenable(result)) markHandled(result);
  return result;
}

function isWrongType(issue: SchemaIssue): boolean {
  return 'code' in issue && (issue.code === 'invalid_type' || issue.code === 'invalid_union');
}

/** Changes `sent` to have the converted value at this path, or as far along it as both go. */
function withValueAt([key, ...rest]: PropertyKey[], sent: unknown, converted: unknown): unknown {
  if (key === undefined || !isContainer(sent) || !isContainer(converted)) return converted;
  if (!Object.hasOwn(converted, key)) Reflect.deleteProperty(sent, key);
  else Reflect.set(sent, key, withValueAt(rest, Reflect.get(sent, key), Reflect.get(converted, key)));
  return sent;
}
