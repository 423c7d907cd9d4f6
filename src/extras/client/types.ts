import type {
  AnyRoutes,
  Group,
  InputOf,
  Join,
  LinkParams,
  MethodsOf,
  NeedsParams,
  OutputOf,
  PathOf,
  Query,
  Routes,
  Simplify,
  StatusOf,
  TableOf,
} from '../core.js';

type HeaderList = NonNullable<RequestInit['headers']> | Record<string, string | undefined>;

/** What may follow the routes in `createClient`. */
export interface ClientOptions {
  /** Such as `'https://acme.example'`. By default the page's own. */
  origin?: string | undefined;
  /** Sends each request, in place of the global `fetch`: `app.fetch` in a test, or that of a service binding. */
  fetch?: ((request: Request) => Response | Promise<Response>) | undefined;
  /** Headers for every call, or a function that gives them for each. A call's own win. `undefined` is not sent. */
  headers?: HeaderList | (() => HeaderList | Promise<HeaderList>) | undefined;
}

/** A function for each route, nested as the table is: `Client<typeof routes>`. */
export type Client<R extends AnyRoutes> = { readonly [Key in keyof TableOf<R>]: Member<Key, TableOf<R>[Key], ''> };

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

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type Success = StatusOf<`2${Digit}${Digit}`>;
type Failure = StatusOf<`${3 | 4 | 5}${Digit}${Digit}`>;

type Outcome<Status, Ok, Body> = { status: Status; ok: Ok; body: Body; response: Response };

type Result<Entry, Keys = keyof Entry> = 'responses' extends keyof Entry
  ? Declared<Entry['responses']> | Others<keyof Entry['responses'], Keys>
  : Others<never, Keys>;

/** It depends only on keys, so routes share the checker's work. */
type Others<Statuses, Keys> = [Keys & ('params' | 'query' | 'headers' | 'body')] extends [never]
  ? Undeclared<StatusOf<Statuses>>
  : Outcome<422, false, Problem> | Undeclared<StatusOf<Statuses> | 422>;

type Declared<Responses> = {
  [Key in keyof Responses]: Outcome<
    StatusOf<Key>,
    StatusOf<Key> extends Success ? true : false,
    null extends Responses[Key] ? undefined : Json<OutputOf<Responses[Key]>>
  >;
}[keyof Responses];

/**
 * The statuses are listed, as `number` would stay in every branch and make each body `unknown`. An undeclared success
 * would do the same to `if (result.ok)`, so where a success is declared, only its status leads to it.
 */
type Undeclared<Statuses> =
  | Outcome<Exclude<Success, Statuses>, [Statuses & Success] extends [never] ? true : never, unknown>
  | Outcome<Exclude<Failure, Statuses>, false, unknown>;

/** What `problemJson` makes of a request that fails its schemas. */
type Problem = {
  type: string;
  title?: string;
  status: 422;
  detail: string;
  issues: { in: 'params' | 'query' | 'headers' | 'body'; path: (string | number)[]; message: string }[];
};

type Unchanged = string | number | boolean | null | readonly Unchanged[] | { [key: string]: Unchanged | undefined };
type Unsent = undefined | symbol | ((...parameters: never) => unknown);

/** What `JSON.parse(JSON.stringify(value))` gives. */
type Json<Value> = Value extends Unchanged
  ? Value
  : unknown extends Value
    ? unknown
    : Value extends { toJSON(): infer Replacement }
      ? Json<Replacement>
      : Value extends Unsent
        ? undefined
        : Value extends bigint
          ? never
          : Value extends ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
            ? Record<string, never>
            : Value extends readonly unknown[]
              ? number extends Value['length']
                ? JsonItem<Value[number]>[]
                : { [Index in keyof Value]: JsonItem<Value[Index]> }
              : { [Key in keyof Value]: Json<Value[Key]> };

type JsonItem<Value> = Value extends Unsent ? null : Json<Value>;
