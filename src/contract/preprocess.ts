/*
 * The input for a schema that has `z.preprocess`, from a path, a query, headers or a form.
 *
 * Some functions make the value from the text, as `(x) => x === 'true'` does, and must get it as it was sent. Others pass
 * it on, as `(x) => (x === '' ? undefined : x)` does, to a schema that wants a number. Only a function's result tells which,
 * so each is tried on the text first, and wherever it leaves text that doesn't fit, the converted value takes its place.
 * The schema itself then runs once.
 */

import type { StandardSchema } from '../core/route/schema-types.js';
import { isContainer, mapValues } from '../schema/json.js';
import { type Preprocessor, preprocessorsOf } from '../schema/libraries/zod-preprocess.js';
import { type JsonSchema, jsonSchemaOf } from '../schema/reader/json-schema.js';
import { readerOf, readerOfJson, type SchemaReader } from '../schema/reader/schema-reader.js';
import { mapChildren } from '../schema/reader/schema-tree.js';
import { runSchema } from '../schema/run/run-schema.js';
import { fromText } from '../schema/text/text.js';

/** One position of the input, such as a field. Each value is `undefined` if it is absent. */
interface InputPosition {
  reader: SchemaReader;
  isRequired: boolean;
  /** With no conversion where a preprocessor gets it. */
  sent: unknown;
  converted: unknown;
  /** What the preprocessors around this position make of `sent`. */
  passedOn: unknown;
}

type Preprocessors = ReadonlyMap<number, Preprocessor>;

/** Gives a schema's input. `read` decodes the request by a reader, and throws at once if it can't. */
export type InputChooser = (read: (reader: SchemaReader) => unknown) => Promise<unknown>;

/** The way to read this schema's input, or `undefined` if it has no preprocessor. */
export function inputChooserFor(schema: StandardSchema): InputChooser | undefined {
  const preprocessors = preprocessorsOf(schema);
  if (preprocessors.size === 0) return undefined;
  const reader = readerOf(schema);
  const asSent = readerOfJson(withoutPreprocessed(jsonSchemaOf(schema, 'input') ?? {}));
  return (read) => {
    const sent = read(asSent);
    return choose({ reader, isRequired: true, sent, converted: read(reader), passedOn: sent }, preprocessors);
  };
}

/** A copy that allows anything where a preprocessor is, so that nothing is converted there. */
function withoutPreprocessed(schema: JsonSchema): JsonSchema {
  return schema['~preprocessed'] ? {} : mapChildren(schema, withoutPreprocessed);
}

/** The value to give the schema at this position. It is `sent` itself if that will do. */
async function choose(position: InputPosition, all: Preprocessors): Promise<unknown> {
  const { reader, sent, converted, passedOn } = position;
  const here = (reader.keyword('~preprocessed') ?? []).flatMap((id) => all.get(id) ?? []);
  if (here.length === 0) return convertWhereNeeded(position, all);
  // An unticked checkbox is `false`, unless the function takes any value at all for a tick.
  if (passedOn === undefined && converted === false && (await attempt(here, false))?.value === false) return false;
  const result = await attempt(here, passedOn);
  if (!result) return sent;
  const { value } = result;
  // The function may have tidied the text, as in making `1000` of `1.000`.
  const isTidied = typeof sent === 'string' && typeof value === 'string' && value !== sent;
  const tidied = isTidied ? fromText(value, reader) : value;
  const isRequired = here.some((preprocessor) => preprocessor.needsValue);
  const choice =
    tidied !== value ? tidied : await convertWhereNeeded({ ...position, isRequired, passedOn: value }, all);
  // A function that was written for text may throw for anything else.
  return choice === sent || (await attempt(here, choice)) ? choice : sent;
}

async function convertWhereNeeded(position: InputPosition, all: Preprocessors): Promise<unknown> {
  const { reader, isRequired, sent, converted, passedOn } = position;
  if (passedOn === undefined) return sent === undefined || isRequired ? converted : sent;
  if (reader.isUnknown) return sent;
  if (typeof passedOn === 'string') return reader.takesText(passedOn) ? sent : converted;
  if (passedOn instanceof Blob) return reader.takes('file') ? sent : converted;
  if (!isContainer(passedOn)) return sent;
  if (!reader.takes(Array.isArray(passedOn) ? 'array' : 'object')) return converted;
  if (isContainer(sent) && Array.isArray(sent) === Array.isArray(passedOn)) return chooseWithin(sent, position, all);
  // The function has made a list or an object of something else, so its parts can't be chosen one by one.
  return (await chooseWithin(passedOn, position, all)) === passedOn ? sent : converted;
}

/** A list or an object with each of its values chosen. It is `container` itself if none changes. */
async function chooseWithin(container: object, position: InputPosition, all: Preprocessors): Promise<object> {
  const { converted, passedOn } = position;
  const isList = Array.isArray(container);
  const reader = position.reader.narrow((name) => valueAt(passedOn, name));
  let chosen = container;
  for (const key of new Set([container, isContainer(converted) ? converted : {}].flatMap(Object.keys))) {
    const inner = {
      reader: isList ? reader.item(Number(key) || 0) : reader.field(key),
      isRequired: isList || reader.requires(key),
      sent: valueAt(container, key),
      converted: valueAt(converted, key),
      passedOn: valueAt(passedOn, key),
    };
    const choice = await choose(inner, all);
    if (Object.is(choice, inner.sent)) continue;
    if (chosen === container) chosen = isList ? [...container] : { ...container };
    if (choice === undefined) Reflect.deleteProperty(chosen, key);
    else Reflect.set(chosen, key, choice);
  }
  return chosen;
}

function valueAt(container: unknown, key: string): unknown {
  return isContainer(container) && Object.hasOwn(container, key) ? Reflect.get(container, key) : undefined;
}

/** What these functions make of a value, or `undefined` if one fails. The schema's own run then reports the failure. */
async function attempt(preprocessors: Preprocessor[], input: unknown): Promise<{ value: unknown } | undefined> {
  let value = deepCopyOf(input);
  try {
    for (const { transform } of preprocessors) {
      const result = await runSchema(transform, value);
      if (result.issues) return undefined;
      value = result.value;
    }
    return { value };
  } catch {
    return undefined;
  }
}

/** A deep copy of plain data, since a function may change what it is given. */
function deepCopyOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(deepCopyOf);
  const isPlain = isContainer(value) && Object.getPrototypeOf(value) === Object.prototype;
  return isPlain ? mapValues(value as Record<string, unknown>, deepCopyOf) : value;
}
