/*
 * Options for TanStack Query. They are plain objects, so they need no import from it, and fit all its adapters.
 */

import { describeValue } from '../core/errors/describe.js';
import { RouteError } from '../core/errors/route-error.js';
import { givenValue } from '../core/link/fill.js';
import type { LinkRoute } from '../core/link/link-table.js';
import { fieldTextOf } from '../core/link/value.js';
import { CALLED_ROUTE } from './calls.js';
import type { RequestInput } from './request.js';
import type { AnyCall, AnyResult, CallInput, SuccessBody } from './result-types.js';
import { unwrap } from './unwrap.js';

/** TanStack Query takes `undefined` for a mistake, so no body is `null`. */
type Data<Body> = unknown extends Body ? Body : Body extends undefined ? null : Body;

/** What `queryOptions` returns. */
export interface QueryOptions<Body> {
  queryKey: readonly [name: string, input: Record<string, unknown>];
  queryFn: (context?: { signal?: AbortSignal }) => Promise<Body>;
}

/** What `mutationOptions` returns. */
export interface MutationOptions<Input, Body> {
  mutationKey: readonly [name: string];
  mutationFn: (input: Input) => Promise<Body>;
}

/** With `void`, TanStack Query lets `mutate()` go without an argument. */
// biome-ignore lint/suspicious/noConfusingVoidType: as above
type Variables<Call extends AnyCall> = [] extends Parameters<Call> ? CallInput<Call> | void : CallInput<Call>;

/**
 * A query of one call. Its data is the body of a 2xx, and any other status is its error, a `ResponseError`.
 *
 * ```ts
 * const { data } = useQuery(queryOptions(api.posts.show, { params: { id: 7 } }));
 * ```
 */
export function queryOptions<Call extends AnyCall>(
  call: Call,
  ...input: Parameters<Call>
): QueryOptions<Data<SuccessBody<Call>>>;
export function queryOptions(call: AnyCall, given?: unknown): QueryOptions<unknown> {
  const input: RequestInput = given ?? {};
  const route = routeOf('queryOptions', call);
  return {
    queryKey: [route.name, keyOf(route, input)],
    queryFn(context) {
      const signals = [input.signal ?? input.init?.signal, context?.signal].flatMap((signal) => signal ?? []);
      return dataOf(call, { ...input, signal: signals.length > 1 ? AbortSignal.any(signals) : signals[0] });
    },
  };
}

/**
 * A mutation whose variables are a call's input.
 *
 * ```ts
 * const { mutate } = useMutation(mutationOptions(api.posts.store));
 * mutate({ body: { title: 'Hello' } });
 * ```
 */
export function mutationOptions<Call extends AnyCall>(
  call: Call,
): MutationOptions<Variables<Call>, Data<SuccessBody<Call>>>;
export function mutationOptions(call: AnyCall): MutationOptions<never, unknown> {
  return { mutationKey: [routeOf('mutationOptions', call).name], mutationFn: (input) => dataOf(call, input) };
}

async function dataOf(call: AnyCall, input: RequestInput): Promise<unknown> {
  const send = call as (input: RequestInput) => Promise<AnyResult>;
  return (await unwrap(send(input))) ?? null;
}

function routeOf(owner: string, call: unknown): LinkRoute {
  const route = Object(call)[CALLED_ROUTE];
  if (route) return route;
  const advice = "Pass one of a client's own functions, such as api.posts.show, without calling it.";
  throw new TypeError(`${owner} got ${describeValue(call)}. ${advice}`);
}

/** What sets a call apart from the others to its route. Of a model that is given as the params, only they count. */
function keyOf(route: LinkRoute, { params, query, headers, body, method }: RequestInput): Record<string, unknown> {
  const byName = (given: object) =>
    Object.fromEntries(route.paramNames.map((name, position) => [name, givenValue(given, { name, position }, {})]));
  const input = { params: params && byName(params), query, headers, body, method };
  function replace(this: Record<string, unknown>, key: string, value: unknown): unknown {
    // Bun gives a `URLSearchParams` a `toJSON`, which has been applied to `value` by now.
    return keyValue(route, Symbol.iterator in Object(this[key]) ? this[key] : value);
  }
  return JSON.parse(JSON.stringify(input, replace));
}

/** A key is compared and dehydrated as JSON, in which every `URLSearchParams`, `Map` or file would be the same `{}`. */
function keyValue({ name }: LinkRoute, value: unknown): unknown {
  if (typeof value === 'bigint') return `${value}`;
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  if (Symbol.iterator in value) return Array.from(value as Iterable<unknown>);
  if (!(Symbol.toStringTag in value)) return fieldTextOf(value) ?? value;
  const problem = `the input holds ${describeValue(value)}, which can't be part of a query's key. Use mutationOptions`;
  throw new RouteError('bad-param', `Route "${name}": ${problem}.`);
}
