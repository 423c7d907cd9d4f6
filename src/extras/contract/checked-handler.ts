import type { Answer, App, Endpoint, MiddlewareContext, Params, Route, SchemaResult, StandardSchema } from '../core.js';
import { type Body, readBody } from './body.js';
import { type Pair, readFields } from './fields.js';
import { HandlerContext } from './handler-context.js';
import { mergeParams, readHeaders, readParams } from './lines.js';
import { InputError, type Issue, MAX_ISSUES, toIssue } from './refusal.js';
import { createReply, type Reply } from './reply.js';
import { Shape } from './shape.js';
import { queryOf, readPairs } from './url-encoded.js';

export const SOURCES = ['params', 'query', 'headers', 'body'] as const;

/** One schema of a route, and how to read what it checks. */
interface Check {
  source: Issue['in'];
  standard: StandardSchema['~standard'];
  read(c: MiddlewareContext, body: Body | undefined): unknown;
}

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
  const paramsShape = Shape.of(schemas.params);
  const checks = SOURCES.filter((source) => schemas[source]).map(
    (source): Check => ({ source, standard: schemas[source]!['~standard'], read: readerOf(source) }),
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
    const inputs = checks.map(({ read }) => read(c, body));
    const verdicts = checks.map(({ standard }, at) => standard.validate(inputs[at]));
    return verdicts.some((verdict) => verdict instanceof Promise)
      ? Promise.all(verdicts).then((settled) => proceed(c, settled, body))
      : proceed(c, verdicts as SchemaResult[], body);
  }

  function proceed(c: MiddlewareContext, verdicts: SchemaResult[], body: Body | undefined): Answer {
    if (verdicts.some(({ issues }) => issues)) {
      throw new InputError(issuesOf(checks, verdicts), body ? body.form : schemas.query && queryPairs(c));
    }
    const outputs = verdicts as { value: unknown }[];
    const context: MiddlewareContext & Partial<Record<Issue['in'], unknown>> & { reply?: Reply } = schemas.params
      ? new HandlerContext(app, c, mergeParams(c.params as Params, paramsShape, outputs[0]!.value))
      : c;
    for (let at = 0; at < checks.length; at++) {
      const { source } = checks[at]!;
      if (source !== 'params') context[source] = outputs[at]!.value;
    }
    if (reply) context.reply = reply;
    return handler.call(owner, context);
  }

  return schemas.body ? (c) => readBody(c.request, maxBodyBytes).then((body) => check(c, body)) : check;
}

function queryPairs(c: MiddlewareContext): Pair[] {
  return readPairs(queryOf(c.request.url), 'query');
}

function issuesOf(checks: Check[], verdicts: SchemaResult[]): Issue[] {
  const all: Issue[] = [];
  for (const [at, { source, standard }] of checks.entries()) {
    for (const issue of verdicts[at]!.issues ?? []) {
      if (all.push(toIssue(source, issue, standard.vendor)) === MAX_ISSUES) return all;
    }
  }
  return all;
}
