import type { Answer, App, Endpoint, MiddlewareContext, Params, Route, SchemaResult, StandardSchema } from '../core.js';
import { type Body, withBody } from './body.js';
import { type Pair, readFields } from './fields.js';
import { HandlerContext } from './handler-context.js';
import { hasFile } from './has-file.js';
import { mergeParams, readHeaders, readParams } from './lines.js';
import { InputError, type Issue, MAX_ISSUES, toIssue } from './refusal.js';
import { createReply, type Reply } from './reply.js';
import { runSchema } from './run-schema.js';
import { Shape } from './shape.js';
import { SOURCES } from './standard.js';
import { isThenable } from './thenable.js';
import { queryOf, readPairs } from './url-encoded.js';

/** One schema of a route, and how to read what it checks. */
interface Check {
  source: Issue['in'];
  schema: StandardSchema;
  read(c: MiddlewareContext, body: Body | undefined): unknown;
}

type CheckedContext = MiddlewareContext & { query?: unknown; headers?: unknown; body?: unknown; reply?: Reply };

/** Middleware such as `requireSignature` says by this which keys of a query are its own. */
interface QueryOwner {
  ownsQueryKey?(key: string): boolean;
}

/** A handler that reads and checks a request, and then calls the endpoint's own. It waits only where it must. */
export function checkedHandler(app: App, route: Route, endpoint: Endpoint, maxBodyBytes: number): Endpoint['handler'] {
  const { handler, owner, middleware } = endpoint;
  const schemas = route.definition as Partial<Record<Issue['in'], StandardSchema>>;
  const { responses } = route.definition;
  const reply = responses && createReply(route, responses as Record<number, StandardSchema>);
  const [hasParams, hasQuery, hasHeaders, hasBody] = SOURCES.map((source) => !!schemas[source]);
  const paramsShape = Shape.of(schemas.params);
  const checks = SOURCES.filter((source) => schemas[source]).map(
    (source): Check => ({ source, schema: schemas[source]!, read: readerOf(source) }),
  );

  function readerOf(source: Issue['in']): Check['read'] {
    if (source === 'params') return (c) => readParams(c.params as Params, paramsShape, route);
    if (source === 'body') {
      // JSON needs no shape, so an API never pays for the conversion.
      let shape: Shape | undefined;
      return (_, body) => {
        if (!body!.form) return body!.json;
        shape ??= Shape.of(schemas.body);
        return readFields(body!.form, shape, 'body');
      };
    }
    const shape = Shape.of(schemas[source]);
    if (source === 'headers') return (c) => readHeaders(c.request.headers, shape);
    const owners = (middleware as readonly QueryOwner[]).filter((step) => step.ownsQueryKey);
    if (app.options.methodOverride) owners.push({ ownsQueryKey: (key) => key === '_method' });
    const isForSchema = ([key]: Pair) => shape.names.has(key) || !owners.some((step) => step.ownsQueryKey!(key));
    return (c) => readFields(owners.length > 0 ? queryPairs(c).filter(isForSchema) : queryPairs(c), shape, 'query');
  }

  function check(c: MiddlewareContext, body?: Body): Answer {
    // All is read first: a reader may throw, and would leave an earlier schema's promise unheeded.
    const results = checks.map(({ read }) => read(c, body)) as SchemaResult[];
    let isPending = false;
    for (let at = 0; at < checks.length; at++) {
      const result = runSchema(checks[at]!.schema, results[at]);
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
      ? new HandlerContext(app, c, mergeParams(c.params as Params, paramsShape, outputs[at++]!.value))
      : c;
    if (hasQuery) context.query = outputs[at++]!.value;
    if (hasHeaders) context.headers = outputs[at++]!.value;
    if (hasBody) context.body = outputs[at]!.value;
    if (reply) context.reply = reply;
    return handler.call(owner, context);
  }

  if (!hasBody) return check;
  const rules = { maxBytes: maxBodyBytes, takesForms: route.definition.forms !== false || hasFile(schemas.body) };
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
