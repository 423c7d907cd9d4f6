import * as fc from 'fast-check';
import { expect, inject, test } from 'vitest';
import { RouteError } from 'waymark';
import { createClient } from 'waymark/client';
import { eventStream } from 'waymark/contract';
import { contractApp } from '../support/contract.ts';
import { build, mapLeaves, SCHEMAS, text, trialsOf } from './contract-arbitraries.ts';

const CALLS_PER_SCHEMA = 8;

const trials = fc
  .constantFrom('params', 'headers', 'body', 'query', 'query', 'query')
  .chain((source) => trialsOf(SCHEMAS[source], CALLS_PER_SCHEMA).map((trial) => ({ ...trial, source })));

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

/** What there is no reason to reject. */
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

test('what is sent is what arrives, there and back, or the call is rejected', async () => {
  const { numRuns, seed } = inject('runs');
  const counts = { arrived: 0, rejected: 0, linked: 0 };

  const property = fc.asyncProperty(trials, async ({ library, source, description, values }) => {
    const schema = build(library, description);
    let replied;
    const route = `POST ${source === 'params' ? pathFor(description) : '/it'}`;
    const definition = { route, [source]: schema, responses: { 200: schema } };
    const { call, seen, routes, send } = contractApp(definition, { handler: ({ reply }) => reply(200, replied) });

    for (const value of values) {
      const verdict = schema['~standard'].validate(asJson(value));
      expect(verdict.issues).toBeUndefined();
      const output = sorted(verdict.value);
      replied = asJson(value);
      const result = await call({ [source]: value }).catch((error) => error);
      if (result instanceof RouteError) {
        expect([result.code, mustArrive(source, description, value)], sorted(value)).toEqual(['bad-param', false]);
        counts.rejected++;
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
  expect(Math.min(counts.rejected, counts.linked)).toBeGreaterThan(numRuns / 20);
});

/** A value as text, with each file as its name and bytes. */
async function withFiles(value) {
  const files = [];
  const names = mapLeaves(value, (leaf) => (leaf instanceof Blob ? `file ${files.push(leaf)}` : leaf));
  const contents = await Promise.all(
    files.map(async (file) => `${file.name} ${new Uint8Array(await file.arrayBuffer())}`),
  );
  return sorted(names).replace(/file (\d+)/g, (_, number) => contents[number - 1]);
}

test('so do files, and the defaults of a form', async () => {
  const { numRuns, seed } = inject('runs');
  const counts = { forms: 0, defaults: 0 };
  const withCrLf = (leaf) => (typeof leaf === 'string' ? leaf.replace(/\r\n|\r|\n/g, '\r\n') : leaf);

  const property = fc.asyncProperty(trialsOf(SCHEMAS.form, 4), async ({ library, description, values }) => {
    const schema = build(library, description);
    const handler = ({ request }) => new Response(request.headers.get('content-type'));
    const { call, seen } = contractApp({ route: 'POST /it', body: schema }, { handler });
    for (const value of values) {
      const body = mapLeaves(value, withCrLf);
      const output = schema['~standard'].validate(mapLeaves(body, withCrLf)).value;
      const result = await call({ body }).catch((error) => error);
      if (result instanceof RouteError) {
        // Only the output has the defaults, and only the body has the keys that a library drops.
        const isSendable = [body, output].every((each) => mustArrive('query', description, each));
        expect([result.code, isSendable], result.message).toEqual(['bad-param', false]);
        continue;
      }
      expect([result.status, await withFiles(seen.pop()?.body ?? null)]).toEqual([200, await withFiles(output)]);
      if (!(await result.response.text()).startsWith('multipart/')) continue;
      counts.forms++;
      if (output.open && !body.open) counts.defaults++;
    }
  });

  // Fewer runs might meet no default.
  await fc.assert(property, { seed, numRuns: Math.max(75, Math.ceil(numRuns / 20)) });
  expect(counts.forms).toBeGreaterThan(numRuns / 20);
  expect(counts.defaults).toBeGreaterThan(0);
});

test('so do events, wherever their bytes are cut', async () => {
  const { numRuns, seed } = inject('runs');
  const line = text.filter((each) => each.isWellFormed() && !/[\r\n\0]/.test(each));
  const fields = fc.record({ id: line, event: line.filter(Boolean), retry: fc.nat() }, { requiredKeys: [] });
  const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });

  const trial = [trialsOf(SCHEMAS.body, 4), fc.array(fields, { minLength: 4, maxLength: 4 }), sizes, fc.nat()];
  const property = fc.asyncProperty(...trial, async ({ library, description, values }, others, chunkSizes, lost) => {
    const schema = build(library, description);
    const eventsOf = (change) => values.map((value, at) => ({ ...others[at], data: change(asJson(value)) }));
    const handler = ({ reply }) =>
      reply(
        200,
        eventsOf((data) => data),
      );
    const { routes, send } = contractApp({ responses: { 200: eventStream(schema) } }, { handler });
    const sent = await send('/it');
    const { headers } = sent;
    const bytes = new Uint8Array(await sent.arrayBuffer());

    async function read(length) {
      const chunks = [];
      for (let at = 0; at < length; at += chunks.at(-1).length) {
        chunks.push(bytes.slice(at, Math.min(length, at + chunkSizes[chunks.length % chunkSizes.length])));
      }
      const body = new ReadableStream({
        pull: (stream) => (chunks.length > 0 ? stream.enqueue(chunks.shift()) : stream.close()),
      });
      const events = [];
      const result = await createClient(routes, { fetch: () => new Response(body, { headers }) }).it();
      for await (const event of result.body) events.push(event);
      return events;
    }

    expect(sorted(await read(bytes.length))).toBe(sorted(eventsOf((data) => schema['~standard'].validate(data).value)));
    // A stream that stops anywhere before the end of its last comment doesn't pass for a whole one.
    await expect(read(lost % (bytes.length - 1))).rejects.toThrow('broke off');
  });

  await fc.assert(property, { seed, numRuns: Math.ceil(numRuns / 20) });
});
