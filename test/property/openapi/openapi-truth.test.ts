/*
 * The document is true: requests are made from it alone, as a client in another language would, and each response has to
 * be one that it declares. ajv compiles with `eval`, so this runs on Node only.
 */

import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { problemJson, withHeaders } from 'waymark';
import { openApi } from 'waymark/openapi';
import { awkwardApp, routes } from '../../unit/openapi/awkward.ts';

const document = openApi(routes, { info: { title: 'True', version: '1' }, servers: [{ url: 'https://app.example' }] });
const tellRoute = async (c, next) => withHeaders(await next(), { 'x-route': c.route?.name ?? '' });
// A declared 422 replaces the validator's in the document, so it is for the app to write that one.
const renderError = (error, c) =>
  error.status === 422 && c.route.name === 'zod.sold'
    ? Response.json({ left: 0 }, { status: 422 })
    : problemJson(error);
const app = awkwardApp({ use: [tellRoute], renderError });

const ajv = addFormats(new Ajv({ strict: false }));
const validators = new Map();
function fits(schema, value) {
  if (!validators.has(schema)) validators.set(schema, ajv.compile({ ...schema, components: document.components }));
  return validators.get(schema)(value);
}

const resolve = (node) =>
  node.$ref
    ?.split('/')
    .slice(1)
    .reduce((holder, key) => holder[key], document) ?? node;

// Text that needs escaping, and that no constraint of a rival route takes.
const text = fc.stringMatching(/^[A-Z][a-z é&=?#%+/]{0,6}[a-z]$/);

function valuesOf(node, depth = 0) {
  const schema = resolve(node);
  const inner = (child) => valuesOf(child, depth + 1);
  if (schema.enum) return fc.constantFrom(...schema.enum);
  if (schema.anyOf) return fc.oneof(...schema.anyOf.map(inner));
  if (Array.isArray(schema.type)) return fc.oneof(...schema.type.map((type) => inner({ ...schema, type })));
  if (schema.format === 'binary') return text.map((content) => new File([content], 'a.txt'));
  if (schema.pattern) return fc.stringMatching(new RegExp(schema.pattern));
  if (schema.prefixItems) return fc.tuple(...schema.prefixItems.map(inner));
  if (schema.type === 'array') return depth > 3 ? fc.constant([]) : fc.array(inner(schema.items), { maxLength: 2 });
  if (schema.type === 'object') {
    const requiredKeys = schema.required ?? [];
    const fields = Object.entries(schema.properties ?? {}).filter(
      ([name]) => depth <= 3 || requiredKeys.includes(name),
    );
    return fc.record(Object.fromEntries(fields.map(([name, field]) => [name, inner(field)])), { requiredKeys });
  }
  const integer = fc.integer({ min: Math.max(schema.minimum ?? -99, -99), max: Math.min(schema.maximum ?? 99, 99) });
  return { string: text, integer, number: integer.map((n) => n / 4), boolean: fc.boolean(), null: fc.constant(null) }[
    schema.type
  ];
}

const maybe = (required, values) => (required ? values : fc.option(values, { nil: undefined }));

function callsOf({ servers = document.servers, parameters = [], requestBody }) {
  const [media] = Object.values(requestBody?.content ?? {});
  return fc.record({
    server: fc.constantFrom(...servers),
    values: fc.tuple(...parameters.map(({ required, schema }) => maybe(required, valuesOf(schema)))),
    body: media ? maybe(requestBody.required, valuesOf(media.schema)) : fc.constant(undefined),
  });
}

/** OpenAPI's `form` and `deepObject` styles, exploded. */
function pairsOf(name, value, style) {
  if (value === undefined) return [];
  if (style === 'deepObject') return Object.entries(value).map(([key, item]) => [`${name}[${key}]`, item]);
  if (Array.isArray(value)) return value.map((item) => [name, item]);
  return typeof value === 'object' && !(value instanceof File) ? Object.entries(value) : [[name, value]];
}

function requestOf({ path, method, parameters = [], requestBody }, { server, values, body }) {
  const [query, headers] = [new URLSearchParams(), new Headers()];
  for (const [position, { name, in: place, style }] of parameters.entries()) {
    const value = values[position];
    if (place === 'path') path = path.replace(`{${name}}`, encodeURIComponent(value));
    else for (const pair of pairsOf(name, value, style)) (place === 'query' ? query : headers).append(...pair);
  }
  const url = `${server.url.replace(/\{(.*?)\}/g, (_, name) => server.variables[name].default)}${path}?${query}`;
  const multipart = requestBody?.content['multipart/form-data'];
  if (!multipart) {
    if (body !== undefined) headers.set('content-type', 'application/json');
    return new Request(url, { method, headers, body: JSON.stringify(body) });
  }
  const form = new FormData();
  for (const [name, value] of Object.entries(body)) {
    for (const pair of pairsOf(name, value, multipart.encoding?.[name]?.style)) form.append(...pair);
  }
  return new Request(url, { method, headers, body: form });
}

/** Sends a request, and expects its response to be declared. */
async function send(operation, request) {
  const response = await app.fetch(request);
  const { status, headers } = response;
  const text = await response.text();
  const said = `${request.method} ${request.url} gave ${status} ${text}`;
  // `default` would cover any failure, so here it stands for success alone.
  const declared = operation.responses[status] ?? (response.ok && operation.responses.default);
  expect(declared, said).toBeTruthy();
  const { content } = resolve(declared);
  const type = headers.get('content-type')?.split(';')[0];
  if (!content) expect(text, said).toBe('');
  else if (!content['*/*']) {
    expect(Object.keys(content), said).toContain(type);
    expect(fits(content[type].schema, type.endsWith('json') ? JSON.parse(text) : text), said).toBe(true);
  }
  return { status, type, route: headers.get('x-route'), said };
}

const operations = Object.entries(document.paths).flatMap(
  ([path, { 'x-oai-additionalOperations': others, ...usual }]) =>
    Object.entries({ ...usual, ...others }).map(([method, operation]) => ({
      ...operation,
      path,
      method: method.toUpperCase(),
    })),
);
const withId = (list) => list.map((operation) => [operation.operationId, operation]);
const sample = async (operation) => (await fc.sample(callsOf(operation), { numRuns: 1, seed: 1 }))[0];

// A constraint that JSON Schema can't read is told in words, which a program can't follow.
const followable = operations.filter(({ operationId }) => operationId !== 'consonants');

test.each(withId(followable))(
  '%s: a request that fits reaches its route, and gets a declared response',
  (id, operation) =>
    fc.assert(
      fc.asyncProperty(callsOf(operation), async (call) => {
        const { type, route, said } = await send(operation, requestOf(operation, call));
        expect(type, said).not.toBe('application/problem+json');
        expect([id.split('_')[0], ...(operation.description?.split(/[:,] |\.$/) ?? [])], said).toContain(route);
      }),
      { numRuns: 25 },
    ),
);

describe('a request that does not fit gets a declared rejection', () => {
  const takingJson = operations.filter((operation) => operation.requestBody?.content['application/json']);
  // A path that breaks a constraint is another operation's, or none's.
  const isNumber = ({ schema, description }) => schema.type === 'integer' && !description?.includes('must match');
  const withNumbers = operations.filter(({ parameters }) => parameters?.some(isNumber));

  test('there are operations of each kind', () => {
    expect([followable.length > 50, takingJson.length > 5, withNumbers.length > 1]).toEqual([true, true, true]);
  });

  test.each(withId(takingJson))('%s: 400, 413, 415 and 422', async (_, operation) => {
    const { url, method } = requestOf(operation, await sample(operation));
    const post = (body, type = 'application/json') =>
      new Request(url, { method, body, headers: { 'content-type': type } });
    const requests = [post('{'), post(`"${'x'.repeat(2 ** 20)}"`), post('a', 'text/csv'), post('7')];
    const responses = await Promise.all(requests.map((request) => send(operation, request)));
    expect(responses.map(({ status }) => status)).toEqual([400, 413, 415, 422]);
  });

  test.each(withId(withNumbers))('%s: 422 for a word in place of a number', async (_, operation) => {
    const call = await sample(operation);
    for (const [position, parameter] of operation.parameters.entries()) {
      if (!isNumber(parameter)) continue;
      const request = requestOf(operation, { ...call, values: call.values.with(position, 'seven') });
      expect((await send(operation, request)).status).toBe(422);
    }
  });
});
