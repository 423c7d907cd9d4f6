import * as fc from 'fast-check';
import { expect, inject, test } from 'vitest';
import { RouteError } from 'waymark';
import { contractApp } from '../support/contract.ts';
import { LIBRARIES } from '../support/schemas.ts';
import { SCHEMAS, valuesOf } from './contract-arbitraries.ts';

/** Building a schema takes longer than a call, so each serves several cases. */
const CALLS_PER_SCHEMA = 8;

const trials = fc
  .constantFrom('params', 'headers', 'body', 'query', 'query', 'query')
  .chain((source) => fc.tuple(fc.constant(source), SCHEMAS[source]))
  .chain(([source, description]) =>
    fc.record({
      library: fc.constantFrom(...Object.keys(LIBRARIES)),
      source: fc.constant(source),
      description: fc.constant(description),
      values: fc.array(valuesOf(description), { minLength: CALLS_PER_SCHEMA, maxLength: CALLS_PER_SCHEMA }),
    }),
  );

/** A path with a param for each field of the schema. */
const pathFor = ([, fields]) =>
  Object.entries(fields)
    .map(([name, field]) => `/then-${name}/:${name}${JSON.stringify(field).includes('"list"') ? '*' : '?'}`)
    .join('');

/** Whether each place in the schema has one type, so that text leaves no doubt. */
const isPlain = (description) => !/"(?:union|any|null)"/.test(JSON.stringify(description));

function hasPlainKeys(value) {
  if (typeof value === 'string') return value.isWellFormed();
  return Object.entries(value).every(([key, inner]) => /^[^[\]]+$/.test(key) && hasPlainKeys(inner));
}

/** What there is no reason to refuse. */
function mustArrive(source, description, value) {
  if (source === 'body') return true;
  if (!isPlain(description) || !hasPlainKeys(value)) return false;
  // No link takes a boolean as a param.
  if (source === 'params' && /true|false/.test(JSON.stringify(value))) return false;
  const isWords = (line) => `${line}` !== '' && [line].flat().every((item) => /^[\w+-][\w.+-]*$/.test(item));
  return source === 'query' || Object.values(value).every(isWords);
}

const asJson = (value) => JSON.parse(JSON.stringify(value));
// Vitest's strict equality takes a field named `constructor` for the type.
const sorted = (value) =>
  JSON.stringify(value, (_, inner) =>
    Object(inner) === inner && !Array.isArray(inner) ? Object.fromEntries(Object.entries(inner).sort(byKey)) : inner,
  );
const byKey = ([a], [b]) => (a < b ? -1 : 1);

test('what is sent is what arrives, there and back, or the call is refused', async () => {
  const { numRuns, seed } = inject('laws');
  const counts = { arrived: 0, refused: 0, linked: 0 };

  const property = fc.asyncProperty(trials, async ({ library, source, description, values }) => {
    let schema;
    try {
      schema = LIBRARIES[library](description);
    } catch {
      // arktype refuses a union whose members' defaults would compete.
      fc.pre(library !== 'arktype');
      throw new Error('The schema could not be built.');
    }
    let answer;
    const route = `POST ${source === 'params' ? pathFor(description) : '/it'}`;
    const definition = { route, [source]: schema, responses: { 200: schema } };
    const { call, seen, routes, send } = contractApp(definition, { handler: ({ reply }) => reply(200, answer) });

    for (const value of values) {
      const verdict = schema['~standard'].validate(asJson(value));
      expect(verdict.issues).toBeUndefined();
      const output = sorted(verdict.value);
      answer = asJson(value);
      const result = await call({ [source]: value }).catch((error) => error);
      if (result instanceof RouteError) {
        expect([result.code, mustArrive(source, description, value)], sorted(value)).toEqual(['bad-param', false]);
        counts.refused++;
        continue;
      }
      expect([result.status, sorted(seen.pop()?.[source]), sorted(result.body)]).toEqual([200, output, output]);
      counts.arrived++;

      if (source !== 'query' || !mustArrive(source, description, value)) continue;
      const link = routes.routePath('it', {}, { query: value });
      expect([(await send(link, { method: 'POST' })).status, sorted(seen.pop()?.query)], link).toEqual([200, output]);
      counts.linked++;
    }
  });

  await fc.assert(property, { seed, numRuns: Math.ceil(numRuns / CALLS_PER_SCHEMA) });
  expect(counts.arrived).toBeGreaterThan(numRuns / 2);
  expect(Math.min(counts.refused, counts.linked)).toBeGreaterThan(numRuns / 20);
});
