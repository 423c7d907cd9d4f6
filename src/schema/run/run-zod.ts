/*
 * zod's `validate` tries a schema synchronously, and starts again if a refinement or transform waits or throws. So a schema
 * that has one is run in zod's asynchronous mode from the start, which calls each once.
 *
 * zod also starts promises that it may never wait for, as when two refinements fail at once. Node, Deno and Bun exit if such
 * a promise rejects. So in waymark's own runs, a rejection goes straight to the caller, and zod never sees it.
 */

import type { SchemaIssue, SchemaResult, StandardSchema } from '../../core/route/schema-types.js';
import { childrenOf, isZodPart, type Zod3, type Zod4, type ZodPart, zodKindOf, zodPartsOf } from '../libraries/zod.js';
import { markHandled } from './thenable.js';

/** What zod 4 passes from schema to schema. Its issues have no messages yet. */
type ZodPayload = { value: unknown; issues: unknown[] };
type Zod3Result = { success: true; data: unknown } | { success: false; error: { issues: SchemaIssue[] } };

export function isZod(schema: StandardSchema): schema is StandardSchema & ZodPart {
  return schema['~standard'].vendor === 'zod' && 'safeParseAsync' in schema && isZodPart(schema);
}

/** One of waymark's runs. */
interface Run {
  /** Gives an error to the caller, if there is one waiting. */
  reject?(error: unknown): void;
  /** For zod 3: how many refinements and transforms have been reached, and when the last of them starts. */
  reached: number;
  lastTurn?: Promise<void>;
}

/** The key under which a `Run` travels through zod: in version 4 on the context, and in 3 on the error map. */
const RUN = Symbol('run');
/** zod 3 starts all of a list's refinements together, at over a kilobyte each. Past this many, they start in turn. */
const MAX_STARTED_TOGETHER = 1000;

/** Runs a schema of zod 4. Unlike `safeParseAsync`, it gives a promise only if something in the schema did wait. */
export function runZod4(
  schema: StandardSchema & Zod4,
  value: unknown,
  options?: { abortEarly: boolean },
): SchemaResult | Promise<SchemaResult> {
  // This prepares the schema's refinements, if no run has yet.
  mayWait(schema);
  const run: Run = { reached: 0 };
  const payload = schema._zod.run({ value, issues: [] }, { ...options, async: true, [RUN]: run });
  if (!(payload instanceof Promise)) return resultOf(schema, payload as ZodPayload);
  return resultOrRejection(
    payload.then((settled) => resultOf(schema, settled)),
    run,
  );
}

function resultOf(schema: Zod4, payload: ZodPayload): SchemaResult {
  if (payload.issues.length === 0) return { value: payload.value };
  // Only zod can write the messages. It does so for a copy of the schema, whose run is the one that has just ended.
  const copy: StandardSchema & Zod4 = Object(schema).clone();
  copy._zod.run = () => payload;
  return copy['~standard'].validate(undefined) as SchemaResult;
}

/** Runs a schema of zod 3, which in this mode always gives a promise. */
export function runZod3(schema: Zod3, value: unknown): Promise<SchemaResult> {
  const run: Run = { reached: 0 };
  const parsing: Promise<Zod3Result> = Object(schema).safeParseAsync(value, { errorMap: errorMapCarrying(run) });
  return resultOrRejection(
    parsing.then((result) => (result.success ? { value: result.data } : { issues: result.error.issues })),
    run,
  );
}

function resultOrRejection(result: Promise<SchemaResult>, run: Run): Promise<SchemaResult> {
  return new Promise((resolve, reject) => {
    run.reject = reject;
    result.then(resolve, reject);
  });
}

/** An error map that changes no message. */
function errorMapCarrying(run: Run): object {
  const keepMessage = (_issue: unknown, { defaultError }: { defaultError: string }) => ({ message: defaultError });
  return Object.assign(keepMessage, { [RUN]: run });
}

const waiting = new WeakMap<ZodPart, boolean>();
const prepared = new WeakSet<object>();

/** Whether a schema has a refinement or a transform. The first call also prepares those for waymark's runs. */
export function mayWait(schema: ZodPart): boolean {
  let waits = waiting.get(schema);
  if (waits === undefined) {
    const { parts, isComplete } = zodPartsOf(schema);
    // A pipe hands on its transform's rejection, and a second promise for each item of a long list is costly.
    const stages = new Set(parts.filter((part) => zodKindOf(part) === 'pipe').flatMap(childrenOf));
    const callers = parts.filter(
      (part) => callsAppCode(part) && !(stages.has(part) && zodKindOf(part) === 'transform'),
    );
    for (const part of callers) '_zod' in part ? prepareZod4(part) : prepareZod3(Object.getPrototypeOf(part));
    waits = callers.length > 0 || !isComplete;
    waiting.set(schema, waits);
  }
  return waits;
}

function callsAppCode(part: ZodPart): boolean {
  if (/^(?:effects|transform|pipe|promise)$/.test(zodKindOf(part))) return true;
  return '_zod' in part && [part, ...(part._zod.def.checks ?? [])].some((check) => check._zod.def.check === 'custom');
}

function prepareZod4({ _zod: part }: Zod4): void {
  if (prepared.has(part)) return;
  prepared.add(part);
  const { run, check } = part;
  if (run) part.run = (payload, context) => divert(run(payload, context), runOf(context));
  if (!check) return;
  // zod starts all of a value's refinements at once, and waits for them in turn.
  part.check = (payload) => {
    const result = check(payload);
    if (result instanceof Promise) markHandled(result);
    return result;
  };
}

/** Takes a class's prototype, since a lazy schema of zod 3 makes new instances on every run. */
function prepareZod3(prototype: Zod3): void {
  if (prepared.has(prototype)) return;
  prepared.add(prototype);
  const parse = prototype._parse;
  prototype._parse = function (input) {
    const run = runOf(input.parent.common.contextualErrorMap);
    if (!run) return parse.call(this, input);
    if (++run.reached > MAX_STARTED_TOGETHER) {
      run.lastTurn = Promise.resolve(run.lastTurn).then();
      return divert(run.lastTurn.then(parse.bind(this, input)), run);
    }
    try {
      return divert(parse.call(this, input), run);
    } catch (error) {
      return divert(Promise.reject(error), run);
    }
  };
}

function runOf(carrier: { [RUN]?: Run } | undefined): Run | undefined {
  return carrier?.[RUN];
}

/** Keeps a rejection from zod, if the run is waymark's. The app's own runs are left alone. */
function divert(result: unknown, run: Run | undefined): unknown {
  if (!run || !(result instanceof Promise)) return result;
  // zod gets a promise that never settles.
  return result.catch((error) => new Promise(() => run.reject?.(error)));
}
