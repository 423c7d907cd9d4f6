/*
 * For each schema of a route, how to read its part of a request and run the schema on that.
 */

import type { Field } from '../core/link/query.js';
import type { Params } from '../core/match/params.js';
import type { SchemaResult, StandardSchema } from '../core/route/schema-types.js';
import type { App } from '../core/router/app.js';
import type { Middleware, MiddlewareContext } from '../core/router/context-types.js';
import { traitsOf } from '../core/router/middleware/middleware-traits.js';
import { SOURCES, type Source } from '../schema/check-schemas.js';
import type { Limits } from '../schema/limits.js';
import type { Operation } from '../schema/operation.js';
import { readerOf, type SchemaReader } from '../schema/reader/schema-reader.js';
import { markHandled } from '../schema/run/thenable.js';
import { readFields } from '../schema/text/fields.js';
import { readHeaders, readParams } from '../schema/text/lines.js';
import type { Body } from './body/body.js';
import { queryOf, readPairs } from './body/url-encoded.js';
import { runWithinLimits } from './large-input/run-within-limits.js';
import { inputChooserFor } from './preprocess.js';

export interface Check {
  source: Source;
  schema: StandardSchema;
  /** Reads this part of the request, and runs the schema on it. It throws a 4xx for input that can't be read. */
  run(c: MiddlewareContext, body: Body): SchemaResult | Promise<SchemaResult>;
}

type TextReader = (reader: SchemaReader, c: MiddlewareContext, body: Body) => unknown;

/** In the order of `SOURCES`. */
export function checksFor(app: App, operation: Operation, middleware: readonly Middleware[], limits: Limits): Check[] {
  const owners = middleware.flatMap((step) => traitsOf(step).ownsQueryKey ?? []);
  if (app.options.methodOverride) owners.push((key) => key === '_method');

  /** Without the keys that are middleware's own, unless the schema names them. */
  function ownQuery(c: MiddlewareContext): Field[] {
    if (owners.length === 0) return queryFields(c);
    const { names } = readerOf(operation.inputs.query);
    return queryFields(c).filter(([key]) => names.has(key) || !owners.some((owns) => owns(key)));
  }

  const textReaders: Record<Source, TextReader> = {
    params: (reader, c) => readParams(c.params as Params, reader, operation.paramSeparators),
    query: (reader, c) => readFields(ownQuery(c), reader, 'query', limits.maxFields, readerOf(operation.inputs.query)),
    headers: (reader, c) => readHeaders(c.request.headers, reader),
    body: (reader, _, { form = [] }) =>
      readFields(form, reader, 'body', limits.maxFields, readerOf(operation.inputs.body)),
  };

  return SOURCES.flatMap((source) => {
    const schema = operation.inputs[source];
    if (!schema) return [];
    const runSchema = (input: unknown) => runWithinLimits(schema, input, limits, source);
    if (source !== 'body') return { source, schema, run: textCheck(schema, textReaders[source], runSchema) };
    // JSON needs no reader, so an API never pays for converting its body's schema.
    let runOnForm: Check['run'] | undefined;
    const run: Check['run'] = (c, body) => {
      if (!body.form) return runSchema(body.value);
      runOnForm ??= textCheck(schema, textReaders.body, runSchema);
      return runOnForm(c, body);
    };
    return { source, schema, run };
  });
}

function textCheck(
  schema: StandardSchema,
  read: TextReader,
  runSchema: (input: unknown) => ReturnType<Check['run']>,
): Check['run'] {
  const reader = readerOf(schema);
  const chooseInput = inputChooserFor(schema);
  if (!chooseInput) return (c, body) => runSchema(read(reader, c, body));
  return (c, body) => {
    const result = chooseInput((by) => read(by, c, body)).then(runSchema);
    // If the request's next schema throws, nobody waits for this one.
    markHandled(result);
    return result;
  };
}

export function queryFields(c: MiddlewareContext): Field[] {
  return readPairs(queryOf(c.request.url), 'query');
}
