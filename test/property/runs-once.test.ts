/*
 * For any schema and value, the validator gives what the library itself does, and calls the app's functions as often.
 */

import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import * as fc from 'fast-check';
import * as v from 'valibot';
import { expect, inject, test } from 'vitest';
import { validator } from 'waymark/contract';
import { z } from 'zod';
import { contractApp, JSON_TYPE, post } from '../support/contract.ts';

const same = (value) => value;
const passesMost = (value) => value !== 3 && value !== 'abc';
const mapFields = (fields, change) => Object.fromEntries(Object.entries(fields).map(([key, at]) => [key, change(at)]));

/** How each library builds each kind of schema. `counted` wraps a function of the app's. */
const LIBRARIES = {
  zod: (counted) => ({
    finish: same,
    parse: (schema, value) => schema.safeParseAsync(value).then(({ success, data }) => success && { value: data }),
    text: () => z.string().min(1).max(2),
    trimmed: () => z.string().trim().max(2),
    count: () => z.int().min(0),
    word: () => z.enum(['a', 'abc']),
    coerced: () => z.coerce.number(),
    any: z.unknown,
    list: z.array,
    record: (inner) => z.record(z.string(), inner),
    nullable: z.nullable,
    refined: (inner) => inner.refine(counted(passesMost)),
    waiting: (inner) => inner.refine(counted(async (value) => passesMost(value))),
    transformed: (inner) => inner.transform(counted((value) => [value])),
    caught: (inner) => inner.catch('caught'),
    preprocessed: (inner) =>
      z.preprocess(
        counted((value) => value ?? 1),
        inner,
      ),
    pair: (first, second) => z.tuple([first, second]),
    union: (first, second) => z.union([first, second]),
    tagged: (a, b) =>
      z.discriminatedUnion('k', [z.object({ k: z.literal('a'), a }), z.object({ k: z.literal('b'), b })]),
    object: (a, b) => z.object({ a, b: b.optional() }),
    strict: (a, b) => z.strictObject({ a, b }),
  }),
  valibot: (counted) => ({
    finish: toStandardJsonSchema,
    parse: (schema, value) =>
      v.safeParseAsync(schema, value).then(({ success, output }) => success && { value: output }),
    text: () => v.pipe(v.string(), v.minLength(1), v.maxLength(2)),
    trimmed: () => v.pipe(v.string(), v.trim(), v.maxLength(2)),
    count: () => v.pipe(v.number(), v.integer(), v.minValue(0)),
    word: () => v.picklist(['a', 'abc']),
    coerced: () => v.pipe(v.unknown(), v.transform(Number), v.number()),
    any: v.unknown,
    list: v.array,
    record: (inner) => v.record(v.string(), inner),
    nullable: v.nullable,
    refined: (inner) => v.pipe(inner, v.check(counted(passesMost))),
    waiting: (inner) => v.pipe(inner, v.check(counted(passesMost))),
    transformed: (inner) => v.pipe(inner, v.transform(counted((value) => [value]))),
    caught: (inner) => v.fallback(inner, 'caught'),
    preprocessed: (inner) => v.pipe(v.unknown(), v.transform(counted((value) => value ?? 1)), inner),
    pair: (first, second) => v.strictTuple([first, second]),
    union: (first, second) => v.union([first, second]),
    tagged: (a, b) => v.variant('k', [v.object({ k: v.literal('a'), a }), v.object({ k: v.literal('b'), b })]),
    object: (a, b) => v.object({ a, b: v.optional(b) }),
    strict: (a, b) => v.strictObject({ a, b }),
  }),
  arktype: (counted) => ({
    finish: same,
    parse: async (schema, value) => {
      const result = await schema['~standard'].validate(value);
      return !result.issues && { value: result.value };
    },
    text: () => type('1 <= string <= 2'),
    trimmed: () => type('string.trim').to('string <= 2'),
    count: () => type('number.integer >= 0'),
    word: () => type("'a' | 'abc'"),
    coerced: () => type('unknown').pipe((value) => Number(value), type('number')),
    any: () => type('unknown'),
    list: (inner) => inner.array(),
    record: (inner) => type({ '[string]': inner }),
    nullable: (inner) => inner.or('null'),
    refined: (inner) => inner.narrow(counted(passesMost)),
    waiting: (inner) => inner.narrow(counted(passesMost)),
    transformed: (inner) => inner.pipe(counted((value) => [value])),
    caught: same,
    preprocessed: (inner) =>
      type('unknown').pipe(
        counted((value) => value ?? 1),
        inner,
      ),
    pair: (first, second) => type([first, second]),
    union: (first, second) => first.or(second),
    tagged: (a, b) => type({ k: "'a'", a }).or({ k: "'b'", b }),
    object: (a, b) => type({ a, 'b?': b }),
    strict: (a, b) => type({ '+': 'reject', a, b }),
  }),
};

const LEAVES = {
  text: ['a', 'ab', '😀'],
  trimmed: ['a', ' ab '],
  count: [0, 1, 3],
  word: ['a', 'abc'],
  coerced: ['1', 2, null],
  any: [1, {}, []],
};
const WRAPPERS = ['list', 'record', 'nullable', 'refined', 'waiting', 'transformed', 'caught', 'preprocessed'];
const PAIRS = ['pair', 'union', 'tagged', 'object', 'strict'];

/** A description is a kind, and the descriptions inside it. */
const { description } = fc.letrec((tie) => ({
  description: fc.oneof(
    { maxDepth: 3 },
    fc.tuple(fc.constantFrom(...Object.keys(LEAVES))),
    fc.tuple(fc.constantFrom(...WRAPPERS), tie('description')),
    fc.tuple(fc.constantFrom(...PAIRS), tie('description'), tie('description')),
  ),
}));

const junk = fc.constantFrom(null, -1, 1.5, '', 'abc', true, [], {}, [null], { k: 'a' }, { a: 1, c: 1 });

/** Values that mostly fit, or with `isNoisy`, that often don't. */
function valuesFor([kind, ...inner], isNoisy) {
  const [a, b] = inner.map((each) => valuesFor(each, isNoisy));
  const makers = {
    list: () => fc.array(a, { maxLength: 3 }),
    record: () => fc.dictionary(fc.constantFrom('x', 'y'), a),
    caught: () => fc.oneof(a, junk),
    pair: () => fc.tuple(a, b),
    union: () => fc.oneof(a, b),
    tagged: () => fc.oneof(fc.record({ k: fc.constant('a'), a }), fc.record({ k: fc.constant('b'), b })),
    object: () => fc.record({ a, b }, { requiredKeys: ['a'] }),
    strict: () => fc.record({ a, b }),
  };
  const fitting = LEAVES[kind] ? fc.constantFrom(...LEAVES[kind]) : (makers[kind]?.() ?? a);
  return isNoisy ? fc.oneof(fitting, fitting, junk) : fitting;
}

const cases = fc.tuple(description, fc.boolean()).chain(([item, isNoisy]) =>
  fc.record({
    item: fc.constant(item),
    list: fc.array(valuesFor(item, isNoisy), { minLength: 4, maxLength: 8 }),
    maxIssues: fc.constantFrom(0, 0, 2, undefined),
  }),
);

test.each(Object.entries(LIBRARIES))('%s runs once, with its own result', async (name, library) => {
  const seen = { stopped: 0, passedTheCount: 0, called: 0 };
  const property = fc.asyncProperty(cases, async ({ item, list, maxIssues }) => {
    const calls = {};
    const kit = library((run) => {
      const id = Object.keys(calls).length;
      calls[id] = 0;
      return (value) => {
        calls[id]++;
        return run(value);
      };
    });
    const build = ([kind, ...inner]) => kit[kind](...inner.map(build));
    const takeCalls = () => {
      const taken = Object.values(calls);
      Object.assign(
        calls,
        mapFields(calls, () => 0),
      );
      return taken;
    };
    let schema;
    try {
      schema = kit.list(build(item));
    } catch (error) {
      // arktype refuses a union whose members overlap and transform.
      fc.pre(name !== 'arktype');
      throw error;
    }
    const text = JSON.stringify(list);
    takeCalls();
    const expected = await kit.parse(schema, JSON.parse(text));
    const expectedCalls = takeCalls();

    const { send, seen: handled } = contractApp({ body: kit.finish(schema) }, { validate: validator({ maxIssues }) });
    const response = await send('/it', post(text, JSON_TYPE));
    expect([response.status, handled[0]?.body]).toEqual(expected ? [204, expected.value] : [422, undefined]);

    const problem = await response.text();
    const isStopped = problem.includes('(maxIssues)');
    // Past the limit, a library also stops early in the parts whose issues it discards.
    const maySkip = isStopped || (maxIssues !== undefined && name !== 'arktype' && /union|caught/.test(`${item}`));
    const actualCalls = takeCalls();
    if (maySkip) expect(actualCalls.filter((count, id) => count > expectedCalls[id])).toEqual([]);
    else expect(actualCalls).toEqual(expectedCalls);

    seen.stopped += Number(problem.includes('Checking stopped after'));
    seen.passedTheCount += Number(maxIssues === 0 && response.status === 204);
    seen.called += Number(!maySkip && expectedCalls.some(Boolean));
  });
  const { numRuns, seed } = inject('runs');
  const runs = Math.max(100, Math.ceil(numRuns / 4));
  await fc.assert(property, { seed, numRuns: runs });
  // The limit both rejected input and let it through, and there were calls to compare.
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(runs / 25);
});
