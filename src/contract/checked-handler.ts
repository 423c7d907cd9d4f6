import { didYouMean } from '../core/errors/did-you-mean.js';
import type { Params } from '../core/match/params.js';
import { type Route, routeError } from '../core/route/route.js';
import type { SchemaIssue, SchemaResult } from '../core/route/schema-types.js';
import type { App, Endpoint } from '../core/router/app.js';
import type { Answer, MiddlewareContext } from '../core/router/context-types.js';
import { InputError, type Issue, MAX_ISSUES, pathOf, toIssue } from '../schema/input-error.js';
import type { Limits } from '../schema/limits.js';
import { operationOf } from '../schema/operation.js';
import { readerOf } from '../schema/reader/schema-reader.js';
import { isThenable } from '../schema/run/thenable.js';
import { mergeParams } from '../schema/text/lines.js';
import { explainingSecondRead } from './body/already-read.js';
import { type Body, withBody, withFile } from './body/body.js';
import { type Check, checksFor, queryFields } from './checks.js';
import { ParsedParamsContext } from './handler-context.js';
import { acceptedForms } from './handler-error.js';
import { createReply, type UntypedReply } from './reply/reply.js';

type CheckedContext = MiddlewareContext & { query?: unknown; headers?: unknown; body?: unknown; reply?: UntypedReply };

const NO_BODY: Body = {};

/** A handler that reads and checks a request, and then calls the endpoint's own. It waits only where it must. */
export function checkedHandler(app: App, route: Route, endpoint: Endpoint, limits: Limits): Endpoint['handler'] {
  const operation = operationOf(route);
  const { inputs, responses } = operation;
  const checks = checksFor(app, operation, endpoint.middleware, limits);
  const replyFor = responses && createReply(app, route, responses);
  const paramsReader = readerOf(inputs.params);

  function check(c: MiddlewareContext, body: Body): Answer {
    const results = checks.map(({ run }) => run(c, body));
    if (areSettled(results)) return proceed(c, results, body);
    return Promise.all(results).then((settled) => proceed(c, settled, body));
  }

  /** There is a result for each check, so the params' is first if there is one. */
  function proceed(c: MiddlewareContext, results: SchemaResult[], body: Body): Answer {
    if (!areValid(results)) throw rejection(c, results, body);
    if (body.form) acceptedForms.set(c.request, body.form);
    let at = 0;
    const context: CheckedContext = inputs.params
      ? new ParsedParamsContext(app, c, mergeParams(c.params as Params, paramsReader, results[at++]?.value))
      : c;
    if (inputs.query) context.query = results[at++]?.value;
    if (inputs.headers) context.headers = results[at++]?.value;
    if (inputs.body) context.body = results[at]?.value;
    if (replyFor) context.reply = replyFor(c);
    return inputs.body ? explainingSecondRead(endpoint, context) : endpoint.handler.call(endpoint.owner, context);
  }

  function rejection(c: MiddlewareContext, results: SchemaResult[], body: Body): Error {
    const mistake = inputs.params && paramsMistake(route, results[0]?.issues ?? []);
    const typed = inputs.body ? body.form : inputs.query && queryFields(c);
    return mistake ?? new InputError(issuesOf(checks, results), typed);
  }

  const content = operation.body;
  if (!content) return (c) => check(c, NO_BODY);
  const maxBytes = operation.maxBodyBytes ?? limits.maxBodyBytes;
  if (content.kind === 'media')
    return (c) => withFile(c.request, maxBytes, content.mediaTypes, (body) => check(c, body));
  const rules = { maxBytes, takesForms: operation.takesForms };
  return (c) => withBody(c.request, rules, (body) => check(c, body));
}

function areSettled(results: (SchemaResult | Promise<SchemaResult>)[]): results is SchemaResult[] {
  return !results.some(isThenable);
}

function areValid(results: SchemaResult[]): results is { value: unknown }[] {
  return results.every((result) => !result.issues);
}

/** No request can have a param that the path lacks, so it is the developer who is told, and the caller gets a 500. */
function paramsMistake(route: Route, issues: readonly SchemaIssue[]): Error | undefined {
  const { inputs, paramSeparators } = operationOf(route);
  const names = [...paramSeparators.keys()];
  const faulted = Array.from(issues, (issue) => String(pathOf(issue)[0]));
  const unknown = faulted.find((name) => !names.includes(name) && readerOf(inputs.params).requires(name));
  if (unknown === undefined) return undefined;
  const has = names.length > 0 ? `only ${names.map((name) => `":${name}"`).join(', ')}` : 'no params';
  const problem = `its params schema requires "${unknown}", but its path has ${has}. Use the same name in both.`;
  return routeError('bad-pattern', route, problem + didYouMean(unknown, names));
}

function issuesOf(checks: Check[], results: SchemaResult[]): Issue[] {
  const all: Issue[] = [];
  for (const [at, { source, schema }] of checks.entries()) {
    for (const issue of results[at]?.issues ?? []) {
      if (all.length === MAX_ISSUES) return all;
      all.push(toIssue(source, issue, schema['~standard'].vendor));
    }
  }
  return all;
}
