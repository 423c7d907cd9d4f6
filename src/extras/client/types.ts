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
  Simplify,
  StatusOf,
  TableOf,
} from '../core.js';

type HeaderList = NonNullable<RequestInit['headers']>;

/** What may follow the routes in `createClient`. */
export interface ClientOptions {
  /** Such as `'https://acme.example'`. Without it, URLs are paths, as a page wants. */
  origin?: string | undefined;
  /** Sends each request, in place of the global `fetch`: `app.fetch` in a test, or that of a service binding. */
  fetch?: ((request: Request) => Response | Promise<Response>) | undefined;
  /** Headers for every call, or a function that gives them for each. A call's own win. */
  headers?: HeaderList | (() => HeaderList | Promise<HeaderList>) | undefined;
}

/** A function for each route, nested as the table is: `Client<typeof routes>`. */
export type Client<R extends AnyRoutes> = Calls<TableOf<R>, ''>;

type Calls<Table, Prefix extends string> = {
  readonly [Key in keyof Table]: string extends Key
    ? Call<string, unknown> & Calls<Table, string>
    : Table[Key] extends Group<infer Inner, infer Nested>
      ? Calls<Nested, Join<Prefix, Inner>>
      : Call<Join<Prefix, PathOf<Table[Key]>>, Table[Key]>;
};

type Call<Path extends string, Entry, Given = Input<Path, Entry>> =
  Record<never, never> extends Given
    ? (input?: Given) => Promise<Result<Entry>>
    : (input: Given) => Promise<Result<Entry>>;

type Input<Path extends string, Entry> = Simplify<
  (NeedsParams<Path> extends true
    ? { params: LinkParams<Path, Entry> }
    : { params?: LinkParams<Path, Entry> | undefined }) &
    (Entry extends { query: infer Schema } ? QueryInput<InputOf<Schema>> : { query?: Query | undefined }) &
    (Entry extends { body: infer Schema } ? BodyInput<InputOf<Schema>> : UncheckedBody<MethodsOf<Entry>>) & {
      headers?: (Entry extends { headers: infer Schema } ? HeadersInput<InputOf<Schema>> : HeaderList) | undefined;
      /** One of the route's methods. */
      method?: Method<MethodsOf<Entry>> | undefined;
      signal?: AbortSignal | undefined;
    }
>;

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

type Result<Entry> = Entry extends { responses: infer Responses }
  ? Declared<Responses> | Refusal<Entry> | Undeclared<StatusOf<keyof Responses> | Refusal<Entry>['status']>
  : Refusal<Entry> | Undeclared<Refusal<Entry>['status']>;

type Declared<Responses> = {
  [Key in keyof Responses]: Outcome<
    StatusOf<Key>,
    StatusOf<Key> extends Success ? true : false,
    Responses[Key] extends null ? undefined : Json<OutputOf<Responses[Key]>>
  >;
}[keyof Responses];

/**
 * The statuses are listed, as `number` would stay in every branch and make each body `unknown`. An undeclared success
 * would do the same to `if (result.ok)`, so where a success is declared, only its status leads to it.
 */
type Undeclared<Statuses> =
  | Outcome<Exclude<Success, Statuses>, [Statuses & Success] extends [never] ? true : never, unknown>
  | Outcome<Exclude<Failure, Statuses>, false, unknown>;

type Refusal<Entry> = [keyof Entry & ('params' | 'query' | 'headers' | 'body')] extends [never]
  ? never
  : Outcome<422, false, Problem>;

/** What `problemJson` makes of a request that fails its schemas. */
type Problem = {
  type: string;
  title?: string;
  status: 422;
  detail: string;
  issues: { in: 'params' | 'query' | 'headers' | 'body'; path: (string | number)[]; message: string }[];
};

type Unsent = undefined | symbol | ((...parameters: never) => unknown);

/** What `JSON.parse(JSON.stringify(value))` gives. */
type Json<Value> = unknown extends Value
  ? unknown
  : Value extends string | number | boolean | null
    ? Value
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
