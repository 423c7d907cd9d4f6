import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import * as v from 'valibot';
import { afterEach, expect, test, vi } from 'vitest';
import { openApi } from 'waymark/openapi';
import { z } from 'zod';
import { contractApp, FORM_TYPE, post } from '../../support/contract.ts';

const requestBodyOf = (routes) => openApi(routes, { info: { title: 'T', version: '1' } }).paths['/it'].post.requestBody;
const appFor = (body) => contractApp({ route: 'POST /it', body });

afterEach(() => vi.restoreAllMocks());

test.each([
  ['zod', (id) => z.object({ id: z.string().default(id), stars: z.number().default(1) })],
  ['a prefault', (id) => z.object({ id: z.string().prefault(id), stars: z.number().default(1) })],
  [
    'valibot',
    (id) => toStandardJsonSchema(v.object({ id: v.optional(v.string(), id), stars: v.optional(v.number(), 1) })),
  ],
])('with %s, a default that throws while a Worker starts leaves the document and forms whole', async (_, build) => {
  let isStarting = true;
  const { routes, arrival } = appFor(
    build(() => {
      if (isStarting) throw new Error('Disallowed operation called within global scope.');
      return 'new';
    }),
  );
  const { properties } = requestBodyOf(routes).content['application/json'].schema;
  expect(properties).toEqual({ id: { type: 'string' }, stars: { type: 'number', default: 1 } });
  isStarting = false;
  expect(await arrival('body', '/it', post('stars=3', FORM_TYPE))).toEqual({ id: 'new', stars: 3 });
});

test('a conversion that fails is logged once, and tried again', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  const schema = z.object({ stars: z.number() })['~standard'];
  const cause = new Error('Not yet');
  const input = vi.fn(() => {
    throw cause;
  });
  const { routes, arrival } = appFor({ '~standard': { ...schema, jsonSchema: { input } } });
  requestBodyOf(routes);
  expect(logged.mock.calls).toEqual([[expect.stringContaining("can't be converted to JSON Schema"), cause]]);
  input.mockImplementation(schema.jsonSchema.input);
  expect(await arrival('body', '/it', post('stars=3', FORM_TYPE))).toEqual({ stars: 3 });
});

test.each([
  ['refined', z.object({ f: z.instanceof(File).refine((file) => file.size > 0) })],
  ['described', z.object({ f: z.instanceof(File).describe('A photo').refine(Boolean) })],
  ['valibot', toStandardJsonSchema(v.object({ f: v.pipe(v.instance(File), v.check(Boolean), v.description('A')) }))],
  ['arktype', type({ f: type('File').narrow(Boolean).describe('a photo') })],
])('an instance of File is a file: %s', async (_, body) => {
  const { routes, send } = contractApp({ route: 'POST /it', body, forms: false });
  const form = new FormData();
  form.set('f', new File(['a'], 'a.txt'));
  expect(Object.keys(requestBodyOf(routes).content)).toEqual(['multipart/form-data']);
  expect((await send('/it', post(form))).status).toBe(204);
});

test("whether a body is required is told without running the app's code", () => {
  const called = vi.fn(() => true);
  const optional = [
    z.object({}).optional().refine(called),
    z.object({}).nullish().transform(called),
    z.preprocess(called, z.string().optional()),
    z.union([z.string(), z.undefined()]),
    z.unknown(),
    toStandardJsonSchema(v.pipe(v.nullish(v.string()), v.check(called))),
    v.fallback(v.string(), ''),
    type('string | undefined').pipe(called),
    type('unknown'),
  ];
  const required = [
    z.preprocess(called, z.string()),
    z.string().optional().pipe(z.string()),
    z.object({ a: z.string().optional() }).nullable(),
    z.custom(called),
    v.pipe(v.unknown(), v.check(called)),
    type('unknown').narrow(called),
  ];
  const isRequired = (body) => requestBodyOf(appFor(body).routes).required;
  expect(optional.map(isRequired)).toEqual(optional.map(() => false));
  expect(required.map(isRequired)).toEqual(required.map(() => true));
  expect(called).not.toHaveBeenCalled();
});
