import type { Answer, App, Endpoint, MiddlewareContext, Params, Route, SchemaResult, StandardSchema } from '../core.js';
import { traitsOf } from '../core.js';
import { SOURCES } from '../shared/check-schemas.js';
import { operationOf } from '../shared/operation.js';
import { readerOf, type SchemaReader } from '../shared/schema-reader.js';
import { type Body, withBody, withFile } from './body.js';
import { type Pair, readFields } from './fields.js';
import { HandlerContext } from './handler-context.js';
import { runWithinLimit } from './issue-limit.js';
import type { Limits } from './limits.js';
import { mergeParams, readHeaders, readParams } from './lines.js';
import { InputError, type Issue, MAX_ISSUES, toIssue } from './refusal.js';
import { createReply, type Reply } from './reply.js';
import { isThenable } from './thenable.js';
import { queryOf, readPairs } from './url-encoded.js';

/** One schema of a route, and how to read what it checks. */
interface Check {
  source: Issue['in'];
  schema: StandardSchema;
  read(c: MiddlewareContext, body: Body | undefined): unknown;
}

type CheckedContext = MiddlewareContext & { query?: unknown; headers?: unknown; body?: unknown; reply?: Reply };

/** A handler that reads and checks a request, and then calls the endpoint's own. It waits only where it must. */
export function checkedHandler(app: App, route: Route, endpoint: Endpoint, limits: Limits): Endpoint['handler'] {
  const { handler, owner, middleware } = endpoint;
  const operation = operationOf(route);
  const { inputs: schemas, responses } = operation;
  const replyFor = responses && createReply(app, route, responses);
  const [hasParams, hasQuery, hasHeaders, hasBody] = SOURCES.map((source) => !!schemas[source]);
  const paramsReader = readerOf(schemas.params);
  const checks = SOURCES.filter((source) => schemas[source]).map(
    (source): Check => ({ source, schema: schemas[source]!, read: inputReader(source) }),
  );

  function inputReader(source: Issue['in']): Check['read'] {
    if (source === 'params') return (c) => readParams(c.params as Params, paramsReader, operation.paramSeparators);
    if (source === 'body') {
      // JSON needs no reader, so an API never pays for the conversion.
      let reader: SchemaReader | undefined;
      return (_, body) => {
        if (!body!.form) return body!.value;
        reader ??= readerOf(schemas.body);
        return readFields(body!.form, reader, 'body', limits.maxFields);
      };
    }
    const reader = readerOf(schemas[source]);
    if (source === 'headers') return (c) => readHeaders(c.request.headers, reader);
    const owners = middleware.flatMap((step) => traitsOf(step).ownsQueryKey ?? []);
    if (app.options.methodOverride) owners.push((key) => key === '_method');
    const isForSchema = ([key]: Pair) => reader.names.has(key) || !owners.some((owns) => owns(key));
    const pairsOf = owners.length > 0 ? (c: MiddlewareContext) => queryPairs(c).filter(isForSchema) : queryPairs;
    return (c) => readFields(pairsOf(c), reader, 'query', limits.maxFields);
  }

  function check(c: MiddlewareContext, body?: Body): Answer {
    // All is read first: a reader may throw, and would leave an earlier schema's promise unheeded.
    const results = checks.map(({ read }) => read(c, body)) as SchemaResult[];
    let isPending = false;
    for (let at = 0; at < checks.length; at++) {
      const result = runWithinLimit(checks[at]!.schema, results[at], limits.maxIssues);
      isPending ||= isThenable(result);
      results[at] = result as SchemaResult;
    }
    return isPending ? Promise.all(results).then((settled) => proceed(c, settled, body)) : proceed(c, results, body);
  }

  function proceed(c: MiddlewareContext, results: SchemaResult[], body: Body | undefined): Answer {
    for (const { issues } of results) {
      if (issues) throw new InputError(issuesOf(checks, results), body ? body.form : schemas.query && queryPairs(c));
    }
    const outputs = results as { value: unknown }[];
    let at = 0;
    const context: CheckedContext = hasParams
      ? new HandlerContext(app, c, mergeParams(c.params as Params, paramsReader, outputs[at++]!.value))
      : c;
    if (hasQuery) context.query = outputs[at++]!.value;
    if (hasHeaders) context.headers = outputs[at++]!.value;
    if (hasBody) context.body = outputs[at]!.value;
    if (replyFor) context.reply = replyFor(c);
    return handler.call(owner, context);
  }

  if (!hasBody) return check;
  const rules = { maxBytes: operation.maxBodyBytes ?? limits.maxBodyBytes, takesForms: operation.takesForms };
  const mediaTypes = operation.body?.kind === 'media' && operation.body.mediaTypes;
  if (mediaTypes) return (c) => withFile(c.request, rules.maxBytes, mediaTypes, (body) => check(c, body));
  return (c) => withBody(c.request, rules, (body) => check(c, body));
}

function queryPairs(c: MiddlewareContext): Pair[] {
  return readPairs(queryOf(c.request.url), 'query');
}

function issuesOf(checks: Check[], results: SchemaResult[]): Issue[] {
  const all: Issue[] = [];
  for (const [at, { source, schema }] of checks.entries()) {
    for (const issue of results[at]!.issues ?? []) {
      if (all.push(toIssue(source, issue, schema['~standard'].vendor)) === MAX_ISSUES) return all;
    }
  }
  return all;
}
