/*
 * For random schemas, what the client sends and what `reply` returns fits the document, as Ajv reads it. Ajv compiles with
 * `eval`, so this runs on Node only. CASES makes a longer run.
 */

import Ajv from 'ajv/dist/2020.js';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { problemJson, RouteError } from 'waymark';
import { createClient } from 'waymark/client';
import { eventStream, problem } from 'waymark/contract';
import { openApi } from 'waymark/openapi';
import { contractApp, JSON_TYPE, post } from '../../support/contract.ts';
import { build, mapLeaves, SCHEMAS, trialsOf } from '../contract-arbitraries.ts';

const runs = {
  numRuns: Math.ceil(Number(process.env.CASES ?? 1500) / 25),
  seed: Number(process.env.SEED ?? 1),
};
const copyOf = (value) => mapLeaves(value, (leaf) => leaf);
const essenceOf = ({ headers }) => headers.get('content-type').split(';')[0];

/** The route's operation, and a test of a value against one of its schemas. `asText` converts as a server must. */
function documentOf(routes) {
  const { paths, components } = openApi(routes, { info: { title: 'T', version: '1' } });
  const checker = (options) => {
    const ajv = new Ajv({ strict: false, validateFormats: false, validateSchema: false, meta: false, ...options });
    return (schema, value) => ajv.validate({ properties: { value: schema }, components }, { value });
  };
  return { operation: paths['/it'].post, fits: checker(), fitsAsText: checker({ coerceTypes: 'array' }) };
}

/** Calls the route with each value, and gives the requests that were sent. */
async function requestsOf(routes, source, values) {
  const sent = [];
  for (const value of values) {
    const fetch = (request) => {
      sent.push({ request, value });
      return new Response();
    };
    await createClient(routes, { fetch })
      .it({ [source]: copyOf(value) })
      .catch((error) => expect(error).toBeInstanceOf(RouteError));
  }
  return sent;
}

test("a call's body has a media type of the document, and fits its schema", async () => {
  const types = new Set();
  const property = fc.asyncProperty(trialsOf(fc.oneof(SCHEMAS.body, SCHEMAS.form), 4), async (trial) => {
    const { routes } = contractApp({ route: 'POST /it', body: build(trial.library, trial.description) });
    const { operation, fits } = documentOf(routes);
    for (const { request, value } of await requestsOf(routes, 'body', trial.values)) {
      const type = essenceOf(request);
      expect(Object.keys(operation.requestBody.content)).toContain(type);
      const { schema, encoding } = operation.requestBody.content[type];
      types.add(type);
      if (type === JSON_TYPE) {
        expect(fits(schema, await request.json())).toBe(true);
        continue;
      }
      expect(
        fits(
          schema,
          mapLeaves(value, (leaf) => (leaf instanceof Blob ? 'bytes' : leaf)),
        ),
      ).toBe(true);
      const isNestedFile = ([key, part]) => part instanceof Blob && key.includes('[');
      for (const [key] of [...(await request.formData())].filter(isNestedFile)) {
        expect(encoding[key.split('[')[0]].style).toBe('deepObject');
      }
    }
  });
  await fc.assert(property, runs);
  expect(types.size).toBe(2);
});

test("a call's query has the document's parameters, and fits their schemas", async () => {
  let checked = 0;
  const property = fc.asyncProperty(trialsOf(SCHEMAS.query, 4), async ({ library, description, values }) => {
    const { routes } = contractApp({ route: 'POST /it', query: build(library, description) });
    const { operation, fits, fitsAsText } = documentOf(routes);
    for (const { request, value } of await requestsOf(routes, 'query', values)) {
      const { searchParams } = new URL(request.url);
      for (const { name, required, schema, style } of operation.parameters) {
        // One exploded object stands for a query of any keys.
        const given = style === 'form' ? value : value[name];
        expect(given === undefined ? !required : fits(schema, given), name).toBe(true);
        const texts = searchParams.getAll(name);
        // Ajv converts text only by a `type`, and in a union only by its first member's.
        if (texts.length === 0 || /"(?:union|literal)"/.test(JSON.stringify(description))) continue;
        expect(fitsAsText(schema, Array.isArray(given) ? texts : texts[0]), name).toBe(true);
        checked++;
      }
      const names = operation.parameters.map(({ name }) => name);
      if (operation.parameters[0].style !== 'form') expect(names).toEqual(expect.arrayContaining(Object.keys(value)));
    }
  });
  await fc.assert(property, runs);
  expect(checked).toBeGreaterThan(runs.numRuns / 2);
});

test('a reply, an event, a file and an error each have a media type of the document, and fit its schema', async () => {
  let rejected = 0;
  const property = fc.asyncProperty(trialsOf(SCHEMAS.body, 3), async ({ library, description, values }) => {
    const schema = build(library, description);
    const responses = { 200: schema, 201: eventStream(schema), 202: build(library, 'file'), '4XX': problem };
    const replies = [
      ...values.map((value) => [200, copyOf(value)]),
      [201, values.map((value, id) => ({ id, data: copyOf(value) }))],
      [202, new File(['a'], 'a.png', { type: 'image/png' })],
    ];
    const options = { handler: ({ reply }) => reply(...replies.shift()), renderError: problemJson };
    const { routes, send } = contractApp({ route: 'POST /it', body: build(library, 'int'), responses }, options);
    const { operation, fits } = documentOf(routes);

    for (const body of ['{', '"a"', ...replies.map(() => '1')]) {
      const response = await send('/it', post(body, JSON_TYPE));
      const { content } = operation.responses[response.status] ?? operation.responses[`${`${response.status}`[0]}XX`];
      const media = content[essenceOf(response)] ?? content['*/*'];
      const text = await response.text();
      expect(fits(media.schema, essenceOf(response).endsWith('json') ? JSON.parse(text) : text), text).toBe(true);
      if (response.status === 200 && !fits(media.schema, [{ unknown: [] }])) rejected++;
      if (response.status !== 201) continue;
      const item = media['x-oai-itemSchema'];
      const events = [...text.matchAll(/^id: (\d+)\ndata: ([^\n]*)/gm)];
      expect(events.length).toBe(values.length);
      for (const [, id, data] of events) {
        expect([fits(item, { id, data }), fits(item.properties.data.contentSchema, JSON.parse(data))]).toEqual([
          true,
          true,
        ]);
      }
    }
  });
  await fc.assert(property, runs);
  // A document that allowed anything would pass all of the above.
  expect(rejected).toBeGreaterThan(runs.numRuns);
});
