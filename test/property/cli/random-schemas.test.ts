/*
 * The check of schemas against the real libraries, and for a query against a real router.
 * For a long run: CASES=5000 SEED=2 npx vitest run test/property/cli/random-schemas. That is the count for each row.
 */

import { expect, test } from 'vitest';
import { createRouter, defineRoutes } from 'waymark';
import { validator } from 'waymark/contract';
import { formatLock, parseLock } from '../../../src/cli/lock/format.ts';
import { compareSchemas } from '../../../src/cli/schema-diff/compare-schemas.ts';
import { encodeFields } from '../../../src/core/link/query.ts';
import { tableOf } from '../../../src/core/table/table.ts';
import { generator, hasTypesOf, LIBRARIES, lenient } from './schema-pairs.ts';

const CASES = Number(process.env.CASES ?? 60);
const SEED = Number(process.env.SEED ?? 1);
const VALUES = 30;

const routesWith = (place, schema) =>
  defineRoutes({
    a: { route: 'POST /a', ...(place === 'response' ? { responses: { 200: schema } } : { [place]: schema }) },
  });
const parse = (schema, value) => schema['~standard'].validate(structuredClone(value));
const isValid = (schema, value) => !parse(schema, value).issues;

/** Whether a request with a value is let through. */
function judgeOf(place, schema) {
  if (place === 'body') return (value) => isValid(schema, value);
  const router = createRouter(routesWith(place, schema), { a: () => new Response() }, { validate: validator() });
  return async (value) => {
    const withoutNulls = JSON.parse(JSON.stringify(value), (_, each) => each ?? '');
    const query = new URLSearchParams(encodeFields(Object.entries(withoutNulls), { subject: '', isExact: true }));
    return (await router.fetch(new Request(`https://a.example/a?${query}`, { method: 'POST' }))).ok;
  };
}

const rows = Object.keys(LIBRARIES).flatMap((library) =>
  ['body', 'query', 'response'].map((place) => [library, place]),
);

test.each(rows)(
  'with %s, each example for a %s really breaks, and what the check is silent on still works',
  { timeout: 180_000 + CASES * 100 },
  async (library, place) => {
    const build = LIBRARIES[library];
    let state = SEED * 1000 + rows.findIndex((row) => `${row}` === `${[library, place]}`);
    const { pair, valueFor } = generator((below) => {
      state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
      return Math.floor((state / 2 ** 32) * below);
    });
    const seen = { broken: 0, warned: 0, clean: 0, notCompared: 0, values: 0 };

    for (let count = 0; count < CASES; count++) {
      const { before, after, edits } = pair(place === 'query' ? 1 : 3);
      const [old, today] = [build(before), build(after)];
      const lock = parseLock(formatLock(tableOf(routesWith(place, old))), 'routes.lock');
      const { breaks, warnings } = await compareSchemas(lock, tableOf(routesWith(place, today)), []);
      const ensure = (isTrue, ...facts) =>
        isTrue || expect.fail(JSON.stringify({ facts, edits, before, after, breaks, warnings }));
      const isDoubted = warnings.some(({ kind }) => kind === 'not-compared');
      const outcome =
        breaks.length > 0 ? 'broken' : isDoubted ? 'notCompared' : warnings.length > 0 ? 'warned' : 'clean';
      seen[outcome]++;
      const isPromised = outcome === 'clean' || outcome === 'warned';
      const values = isPromised
        ? Array.from({ length: VALUES }, () => valueFor(place === 'response' ? after : before))
        : [];

      if (place === 'response') {
        for (const { example } of breaks) {
          const sent = parse(today, example.value);
          ensure(!sent.issues && !hasTypesOf(before, sent.value), 'The example breaks no client', example);
        }
        const client = build(lenient(before));
        for (const sent of values.map((value) => parse(today, value)).filter(({ issues }) => !issues)) {
          seen.values++;
          ensure(hasTypesOf(before, sent.value), 'A break was missed', sent.value);
          ensure(outcome === 'warned' || isValid(client, sent.value), 'A warning was missed', sent.value);
        }
        continue;
      }
      const [wasValid, isValidToday] = [judgeOf(place, old), judgeOf(place, today)];
      for (const { example } of breaks) {
        ensure(
          (await wasValid(example.value)) && !(await isValidToday(example.value)),
          'The example is no break',
          example,
        );
      }
      for (const value of values) {
        if (!isValid(old, value) || !(await wasValid(value))) continue;
        seen.values++;
        ensure(await isValidToday(value), 'A break was missed', value);
      }
    }
    if (process.env.CASES) console.log(library, place, JSON.stringify(seen));
    expect(Math.min(seen.broken, seen.clean)).toBeGreaterThan(CASES / 20);
    expect(seen.values).toBeGreaterThan(CASES);
    expect(seen.notCompared).toBeLessThan(CASES / 10);
  },
);
