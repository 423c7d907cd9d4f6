/*
 * What a call resolves with: a union that `status` and `ok` narrow.
 */

import type { FailureStatus, StatusesFor, StatusesIn, StatusOf, SuccessStatus } from '../core/route/response-types.js';
import type { JsonValue, OutputOf } from '../core/route/schema-types.js';

type Outcome<Status, Ok, Body> = { status: Status; ok: Ok; body: Body; response: Response };

export type AnyResult = Outcome<number, boolean, unknown>;
export type AnyCall = (...input: never) => Promise<AnyResult>;

/** What a call takes: `CallInput<typeof api.posts.store>['body']`. */
export type CallInput<Call extends AnyCall> = Call extends (input: infer Input) => unknown ? NonNullable<Input> : never;

/** What a call resolves with: `CallResult<typeof api.posts.show>`. */
export type CallResult<Call extends AnyCall> = Extractable<Awaited<ReturnType<Call>>>;

/** The body of a call's 2xx, which is what `unwrap` gives: `SuccessBody<typeof api.posts.show>`. */
export type SuccessBody<Call extends AnyCall> = SuccessBodyOf<Awaited<ReturnType<Call>>>;

export type SuccessBodyOf<Result extends AnyResult> = Result extends unknown
  ? true extends Result['ok']
    ? Result['body']
    : never
  : never;

/** The `ok` of an undeclared success is `never`, which `Extract<…, { ok: true }>` would take, so it joins the failures. */
type Extractable<Result extends AnyResult> = Result extends { ok: never }
  ? Outcome<Result['status'], false, Result['body']>
  : Result;

export type Result<Entry, Keys = keyof Entry> = 'responses' extends keyof Entry
  ? Declared<Entry['responses']> | Others<keyof Entry['responses'], Keys>
  : Others<never, Keys>;

type Declared<Responses, Keys = keyof Responses, Key = Keys> = Key extends keyof Responses
  ? OutcomeOf<Key, Keys, Responses[Key]>
  : never;

/**
 * A gateway can send anything, so a range's body may also be text, or absent. This doesn't depend on the route, so those
 * that inherit a response share the checker's work.
 */
type OutcomeOf<Key, Keys, Schema> = Key extends '4XX' | '5XX' | 'default'
  ? Outcomes<StatusesFor<Key, Keys>, Keys, BodyOf<Schema> | string | undefined>
  : Outcome<StatusOf<Key>, StatusOf<Key> extends SuccessStatus ? true : false, BodyOf<Schema>>;

/** The validator's 422, unless the route declares its own, and all else. It depends only on keys, so routes share the work. */
type Others<Keys, EntryKeys> = [EntryKeys & ('params' | 'query' | 'headers' | 'body')] extends [never]
  ? Undeclared<Keys>
  : 422 extends StatusesIn<Keys>
    ? Undeclared<Keys>
    : Outcome<422, false, ValidationProblem> | Undeclared<Keys | 422>;

type Undeclared<Keys> = Outcomes<Exclude<SuccessStatus | FailureStatus, StatusesIn<Keys>>, Keys, unknown>;

/**
 * The statuses are listed, as `number` would stay in every branch and make each body `unknown`. Another success would do
 * the same to `if (result.ok)`, so where a success is declared, only its status leads to it.
 */
type Outcomes<Statuses, Keys, Body> =
  | OutcomeIfAny<
      Extract<Statuses, SuccessStatus>,
      [StatusOf<Keys> & SuccessStatus] extends [never] ? true : never,
      Body
    >
  | OutcomeIfAny<Exclude<Statuses, SuccessStatus>, false, Body>;

type OutcomeIfAny<Statuses, Ok, Body> = [Statuses] extends [never] ? never : Outcome<Statuses, Ok, Body>;

/** What `problemJson` makes of a request that fails its schemas. */
type ValidationProblem = {
  type: string;
  title?: string;
  status: 422;
  detail: string;
  issues: { in: 'params' | 'query' | 'headers' | 'body'; path: (string | number)[]; message: string }[];
};

/** Under Workers' types, the output of `z.file()` is no `Blob`, so the schema itself must tell. */
type BodyOf<Schema> = Schema extends null | { type: 'file' } ? undefined : Received<OutputOf<Schema>>;

/** A file stays unread, in `response`. Events come one by one, and all else as JSON. */
type Received<Value> = Value extends JsonValue
  ? Value
  : Value extends Blob
    ? undefined
    : Value extends AsyncIterable<{ data: infer Data }>
      ? AsyncIterable<{ data: AfterJson<Data>; id?: string; event?: string; retry?: number }>
      : AfterJson<Value>;

type Unsent = undefined | symbol | ((...parameters: never) => unknown);

/** What `JSON.parse(JSON.stringify(value))` gives. */
type AfterJson<Value> = Value extends JsonValue
  ? Value
  : unknown extends Value
    ? unknown
    : Value extends { toJSON(): infer Replacement }
      ? AfterJson<Replacement>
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
              : { [Key in keyof Value]: AfterJson<Value[Key]> };

type JsonItem<Value> = Value extends Unsent ? null : AfterJson<Value>;
