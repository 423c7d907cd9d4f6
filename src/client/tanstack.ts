/*
 * Options for TanStack Query. They are plain objects, so they need no import from it, and fit all its adapters.
 */

import { describeValue } from '../core/errors/describe.js';
import { RouteError } from '../core/errors/route-error.js';
import { givenValue } from '../core/link/fill.js';
import type { LinkRoute } from '../core/link/link-table.js';
import { fieldTextOf } from '../core/link/value.js';
import { CALLED_ROUTE, CARRIED_PARAMS } from './calls.js';
import type { RequestInput } from './request.js';
import type { AnyCall, AnyResult, CallInput, SuccessBody } from './result-types.js';
import { unwrap } from './unwrap.js';

/** TanStack Query takes `undefined` for a mistake, so no body is `null`. */
type Data<Body> = unknown extends Body ? Body : Body extends undefined ? null : Body;

/** What `queryOptions` returns. `Skip` is the type of `skipToken`, if the input may be that. */
export interface QueryOptions<Body, Skip = never> {
  queryKey: readonly [name: string, input: Record<string, unknown>];
  queryFn: ((context?: { signal?: AbortSignal }) => Promise<Body>) | Skip;
}

/** What `infiniteQueryOptions` returns. */
export interface InfiniteQueryOptions<Body, PageParam, Skip = never> extends Paging<Body, PageParam> {
  queryKey: readonly [name: string, firstInput: Record<string, unknown>, kind: 'infinite'];
  queryFn: ((context: { pageParam: PageParam; signal?: AbortSignal }) => Promise<Body>) | Skip;
}

/** How an infinite query goes from page to page. */
interface Paging<Body, PageParam, Initial = PageParam> {
  initialPageParam: Initial;
  getNextPageParam: NeighbourParam<Body, PageParam>;
  getPreviousPageParam?: NeighbourParam<Body, PageParam>;
  maxPages?: number;
}

/** The param of the page next to one, or nothing if there is no such page. */
type NeighbourParam<Body, PageParam> = (
  page: Body,
  pages: Body[],
  pageParam: PageParam,
  pageParams: PageParam[],
) => PageParam | null | undefined;

/** TanStack Query's `skipToken` is a symbol, so it is known by that, and handed back as it came. */
type SkipIn<Given> = Extract<Given, symbol>;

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
/** With `skipToken` in place of the input, the query sends nothing. */
export function queryOptions<Call extends AnyCall, Given>(
  call: Call,
  input: CallInput<Call> | SkipIn<Given>,
): QueryOptions<Data<SuccessBody<Call>>, SkipIn<Given>>;
export function queryOptions(call: AnyCall, given?: unknown): QueryOptions<unknown, symbol> {
  const route = routeOf('queryOptions', call);
  if (typeof given === 'symbol') return { queryKey: [route.name, skippedKey()], queryFn: given };
  const input: RequestInput = given ?? {};
  const queryKey = [route.name, keyOf(route, call, input)] as const;
  return {
    queryKey,
    async queryFn(context?: { signal?: AbortSignal; queryKey?: unknown }) {
      if (context?.queryKey === queryKey && 'pageParam' in context) {
        const problem = `an infinite query of "${route.name}" would fetch its first page again and again`;
        throw new TypeError(`queryOptions: ${problem}. Use infiniteQueryOptions.`);
      }
      return dataOf(call, withSignal(input, context?.signal));
    },
  };
}

/**
 * A query of one call for each page. `inputFor` makes a page's input from its param, or is `skipToken` to send nothing.
 *
 * ```ts
 * const { data, fetchNextPage } = useInfiniteQuery(
 *   infiniteQueryOptions(api.posts.index, (page) => ({ query: { page } }), {
 *     initialPageParam: 1,
 *     getNextPageParam: (last) => last.nextPage,
 *   }),
 * );
 * ```
 */
// `Initial` is inferred apart, so that `undefined` or `null` can start a query whose `inputFor` names a wider type.
export function infiniteQueryOptions<Call extends AnyCall, Initial, PageParam = Initial, Given = never>(
  call: Call,
  inputFor: ((pageParam: PageParam) => CallInput<Call>) | SkipIn<Given>,
  paging: Paging<Data<SuccessBody<Call>>, NoInfer<PageParam>, Initial & NoInfer<PageParam>>,
): InfiniteQueryOptions<Data<SuccessBody<Call>>, NoInfer<PageParam>, SkipIn<Given>>;
export function infiniteQueryOptions(
  call: AnyCall,
  inputFor: ((pageParam: unknown) => RequestInput) | symbol,
  paging: Paging<unknown, unknown>,
): InfiniteQueryOptions<unknown, unknown, symbol> {
  const route = routeOf('infiniteQueryOptions', call);
  if (typeof paging?.getNextPageParam !== 'function' || !('initialPageParam' in paging)) {
    throw new TypeError('infiniteQueryOptions needs { initialPageParam, getNextPageParam } as its third argument.');
  }
  if (typeof inputFor === 'symbol') {
    return { ...paging, queryKey: [route.name, skippedKey(), 'infinite'], queryFn: inputFor };
  }
  if (typeof inputFor !== 'function') {
    const advice = "Pass a function that gives a page's input, such as (page) => ({ query: { page } }).";
    throw new TypeError(`infiniteQueryOptions got ${describeValue(inputFor)} as its second argument. ${advice}`);
  }
  const inputOf = (pageParam: unknown): RequestInput => {
    const input = inputFor(pageParam);
    if (typeof input === 'object' && input !== null) return input;
    const advice = 'Return the input, in parentheses: (page) => ({ query: { page } }).';
    throw new TypeError(`infiniteQueryOptions: the input for a page is ${describeValue(input)}. ${advice}`);
  };
  return {
    ...paging,
    // Its data has another shape than that of a plain query for the first page, so they must not share a key.
    queryKey: [route.name, keyOf(route, call, inputOf(paging.initialPageParam)), 'infinite'],
    queryFn: async ({ pageParam, signal }) => dataOf(call, withSignal(inputOf(pageParam), signal)),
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

/** An input that the query's signal aborts too. */
function withSignal(input: RequestInput, signal: AbortSignal | undefined): RequestInput {
  const signals = [input.signal ?? input.init?.signal, signal].flatMap((given) => given ?? []);
  return { ...input, signal: signals.length > 1 ? AbortSignal.any(signals) : signals[0] };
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

/** No call has this key, so a skipped query never shows the data of one that takes no input. */
function skippedKey(): Record<string, unknown> {
  return { skipped: true };
}

/** What sets a call apart from the others to its route. Of a model that is given as the params, only they count. */
function keyOf(
  route: LinkRoute,
  call: unknown,
  { params, query, headers, body, method }: RequestInput,
): Record<string, unknown> {
  // Two clients for two tenants must not share a cache entry.
  const carried = Object(call)[CARRIED_PARAMS];
  const byName = (given: object) =>
    Object.fromEntries(
      route.paramNames.map((name, position) => [name, givenValue(given, { name, position }, carried)]),
    );
  const input = { params: (params || carried) && byName(params ?? {}), query, headers, body, method };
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
