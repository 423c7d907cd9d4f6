import type { LinkParams, NeedsParams, Query } from '../core/route/link-types.js';
import type { Join, MethodsOf, PathOf, Simplify } from '../core/route/path-types.js';
import type { InputOf } from '../core/route/schema-types.js';
import type { Group } from '../core/route/table-types.js';
import type { Routes, TableOf, TypedRoutes } from '../core/route/types.js';
import type { Result } from './result-types.js';

type HeaderList = NonNullable<RequestInit['headers']> | Record<string, string | undefined>;

type Init = Omit<RequestInit, 'method' | 'headers' | 'body'>;

/** What may follow the routes in `createClient`. */
export interface ClientOptions {
  /** Such as `'https://acme.example'`, by default the page's own. A path in it goes before each route's. */
  origin?: string | undefined;
  /** Sends each request, in place of the global `fetch`: `app.fetch` in a test, or that of a service binding. */
  fetch?: ((request: Request) => Response | Promise<Response>) | undefined;
  /** Headers for every call, or a function that gives them for each. A call's own win. `undefined` is not sent. */
  headers?: HeaderList | (() => HeaderList | Promise<HeaderList>) | undefined;
  /** Options for every `Request`, such as `{ credentials: 'include' }`. A call's own win. */
  init?: Init | undefined;
}

/** A function for each route, nested as the table is: `Client<typeof routes>`. */
export type Client<R extends TypedRoutes> = { readonly [Key in keyof TableOf<R>]: Member<Key, TableOf<R>[Key], ''> };

/** In a table that is built at run time, a name may be a route's or a group's. */
type Member<Key, Entry, Prefix extends string> = string extends Key
  ? Call<string, unknown> & Client<Routes>
  : Entry extends Group<infer Inner, infer Nested>
    ? { readonly [Name in keyof Nested]: Member<Name, Nested[Name], Join<Prefix, Inner>> }
    : Call<Join<Prefix, PathOf<Entry>>, Entry>;

type Call<Path extends string, Entry> =
  NeedsParams<Path> extends true
    ? (input: Simplify<{ params: LinkParams<Path, Entry> } & Input<Entry>>) => Promise<Result<Entry>>
    : (
        ...input: Arguments<Simplify<{ params?: LinkParams<Path, Entry> | undefined } & Input<Entry>>>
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
