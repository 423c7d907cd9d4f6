/*
 * From what a call is given to its `Request`.
 */

import { fieldTextOf } from '../core/link/value.js';
import type { Query } from '../core/route/link-types.js';
import { encodeHeader, isUtf8Header } from '../schema/text/header-bytes.js';
import { bodyOf, encodedFields } from './body.js';
import type { CallPlan } from './plan.js';
import type { ClientOptions } from './types.js';

export interface RequestInput {
  params?: object;
  query?: Query;
  headers?: object;
  body?: unknown;
  method?: string;
  signal?: AbortSignal | undefined;
  init?: RequestInit;
}

export type MakeLink = (params: object | undefined, query: Query | undefined) => string;

export async function createRequest(
  plan: CallPlan,
  input: RequestInput,
  makeLink: MakeLink,
  options: ClientOptions,
): Promise<Request> {
  if (input.params) plan.guides?.checkParams(input.params);
  const url = makeLink(input.params, queryOf(plan, input.query));

  const shared = typeof options.headers === 'function' ? await options.headers() : options.headers;
  const headers = new Headers(
    pairsOf(shared).map(([name, value]): [string, string] => [name, headerText(name, value)]),
  );
  for (const [name, value] of pairsOf(input.headers)) {
    plan.guides?.checkHeader(name, value);
    headers.set(name, headerText(name, value));
  }

  const body = bodyOf(plan, input.body, headers);
  const method = input.method ?? defaultMethod(plan.methods, body !== undefined);
  const init: RequestInit = Object.fromEntries([...pairsOf(options.init), ...pairsOf(input.init)]);
  const misplaced = ['method', 'headers', 'body'].find((key) => key in init);
  if (misplaced)
    throw new TypeError(`Route "${plan.name}": \`init\` can't set "${misplaced}". Pass it beside \`init\`.`);
  // Node and browsers take a stream as a body only with `duplex`, which the DOM's types lack.
  const wholeInit = { duplex: 'half', ...init, method, headers, body, signal: input.signal ?? init.signal };
  return new Request(url, wholeInit);
}

/** The route's first method, or with a body its first that can have one. */
function defaultMethod(methods: readonly string[], hasBody: boolean): string {
  const method = methods.find((each) => hasBody && each !== 'GET') ?? methods[0] ?? '*';
  if (method !== '*') return method;
  return hasBody ? 'POST' : 'GET';
}

/** The pairs of an object, or of a list of pairs, without those whose value is `undefined`. */
function pairsOf(given: object = {}): [string, unknown][] {
  const pairs = isIterable(given) ? [...given] : Object.entries(given ?? {});
  return pairs.filter(([, value]) => value !== undefined);
}

function isIterable(value: unknown): value is Iterable<[string, unknown]> {
  return Symbol.iterator in Object(value);
}

function headerText(name: string, value: unknown): string {
  const items = [value].flat();
  const text = items.map((item) => fieldTextOf(item) ?? item).join(',');
  return isUtf8Header(name) ? encodeHeader(text) : text;
}

/** Pairs, as in a `URLSearchParams`, are text already, and go into the link as they are. */
function queryOf(plan: CallPlan, query: Query | undefined): Query | undefined {
  if (!plan.hasQuerySchema || !query || isIterable(query)) return query;
  return encodedFields(plan, 'query', query) as [string, string][];
}
