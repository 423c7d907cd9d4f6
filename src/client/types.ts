import type { LinkParams, NeedsParams, ParamValue, Query } from '../core/route/link-types.js';
import type { Join, Literal, MethodsOf, PathOf, Simplify } from '../core/route/path-types.js';
import type { InputOf } from '../core/route/schema-types.js';
import type { Group } from '../core/route/table-types.js';
import type { CarriedBy, DefaultedBy, ParamName, Routes, TableOf, TypedRoutes } from '../core/route/types.js';
import type { Result } from './result-types.js';

type HeaderList = NonNullable<RequestInit['headers']> | Record<string, string | undefined>;

type Init = Omit<RequestInit, 'method' | 'headers' | 'body'>;

export type ClientParams = Readonly<Record<string, ParamValue | undefined>>;

/** The names of the params that a client is sure to have a value for. */
export type NamesWithValues<Params> = Literal<
  { [Name in keyof Params]-?: undefined extends Params[Name] ? never : Name }[keyof Params] & string
>;

/** The names that a client's `params` may have. A generated table may lack the routes of those that are carried. */
type SharedName<R extends TypedRoutes> = ParamName<R> | CarriedBy<R> | DefaultedBy<R>;

/** Rejects any other key of `params`, with a text for the type error to show. */
export type KnownParams<R extends TypedRoutes, Params> = {
  params?:
    | Record<Exclude<Literal<keyof Params & string>, SharedName<R>>, { 'no route has this param': true }>
    | undefined;
};

/** What may follow the routes in `createClient`. */
export interface ClientOptions<Params = ClientParams> {
  /** Params for every call whose route has them, such as `{ tenant: 'acme' }`. A call's own win. */
  params?: Params | undefined;
  /** Such as `'https://acme.example'`, by default the page's own. A path in it goes before each route's. */
  origin?: string | undefined;
  /** Sends each request, in place of the global `fetch`: `app.fetch` in a test, or that of a service binding. */
  fetch?: ((request: Request) => Response | Promise<Response>) | undefined;
  /** Headers for every call, or a function that gives them for each. A call's own win. `undefined` is not sent. */
  headers?: HeaderList | (() => HeaderList | Promise<HeaderList>) | undefined;
  /** Options for every `Request`, such as `{ credentials: 'include' }`. A call's own win. */
  init?: Init | undefined;
}

/** A function for each route, nested as the table is: `Client<typeof routes>`. `Carried` names the client's own `params`. */
export type Client<R extends TypedRoutes, Carried = never> = {
  readonly [Key in keyof TableOf<R>]: ClientMember<Key, TableOf<R>[Key], '', Carried, DefaultedBy<R>>;
};

/** In a table that is built at run time, a name may be a route's or a group's. */
type ClientMember<Key, Entry, Prefix extends string, Carried, Defaulted> = string extends Key
  ? Call<string, unknown, never, never> & Client<Routes>
  : Entry extends Group<infer Inner, infer Nested>
    ? { readonly [Name in keyof Nested]: ClientMember<Name, Nested[Name], Join<Prefix, Inner>, Carried, Defaulted> }
    : Call<Join<Prefix, PathOf<Entry>>, Entry, Carried, Defaulted>;

type Call<Path extends string, Entry, Carried, Defaulted> =
  NeedsParams<Path, Carried | Defaulted> extends true
    ? (
        input: Simplify<{ params: LinkParams<Path, Entry, Carried, Defaulted> } & Input<Entry>>,
      ) => Promise<Result<Entry>>
    : (
        ...input: Arguments<
          Simplify<{ params?: LinkParams<Path, Entry, Carried, Defaulted> | undefined } & Input<Entry>>
        >
      ) => Promise<Result<Entry>>;

type Arguments<Given> = Record<never, never> extends Given ? [input?: Given] : [input: Given];

/** What a call takes beside its params. */
type Input<Entry, Methods = MethodsOf<Entry>> = ('query' extends keyof Entry
  ? QueryInput<InputOf<Entry['query']>>
  : { query?: Query | undefined }) &
  ('body' extends keyof Entry ? BodyInput<InputOf<Entry['body']>> : UncheckedBody<Methods>) &
  ('headers' extends keyof Entry
    ? Settings<HeadersInput<InputOf<Entry['headers']>>, Methods>
    : Settings<HeaderList, Methods>);

type Settings<Headers, Methods> = {
  headers?: Headers | undefined;
  /** One of the route's methods. */
  method?: Method<Methods> | undefined;
  signal?: AbortSignal | undefined;
  /** Options for the `Request`, such as `{ cache: 'no-store' }`. They win over the client's. */
  init?: Init | undefined;
};

type QueryInput<Value> = Record<never, never> extends Value ? { query?: Value | undefined } : { query: Value };
type BodyInput<Value> = undefined extends Value ? { body?: Value } : { body: Value };
type UncheckedBody<Methods> = Methods extends 'GET' | 'HEAD' ? unknown : { body?: unknown };

/** Each is optional, since the client's own `headers` may give it, and others may go along. */
type HeadersInput<Value> = Partial<Value> | (Partial<Value> & Record<string, unknown>);

type Method<Methods> = Methods extends ''
  ? string
  : Methods extends `${infer First}|${infer Rest}`
    ? First | Method<Rest>
    : Methods;
