import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { defineRoutes } from 'waymark';
import { problem } from 'waymark/contract';
import { openApi } from 'waymark/openapi';
import * as z from 'zod';

const info = { title: 'Acme', version: '1' };
const documentOf = (definition) => openApi(defineRoutes({ it: { route: 'POST /it', ...definition } }), { info });
const bodyOf = (body) => documentOf({ body }).paths['/it'].post.requestBody.content;
const responseOf = (schema) =>
  documentOf({ responses: { 200: schema } }).paths['/it'].post.responses[200].content['application/json'].schema;
const ref = (name) => `#/components/schemas/${name}`;

test.each([
  [[v.transform(Number)], {}],
  [[v.minLength(1), v.transform(Number), v.number()], { type: 'number' }],
  [[v.description('Size'), v.toNumber()], { type: 'number', description: 'Size' }],
  [[v.minLength(3), v.trim()], { type: 'string' }],
  [[v.trim(), v.minLength(3), v.brand('Name')], { type: 'string', minLength: 3 }],
])("a response of valibot's pipe is what comes out of it: %#", (actions, schema) => {
  expect(responseOf(toStandardJsonSchema(v.pipe(v.string(), ...actions)))).toEqual(schema);
});

describe('an intersection with a named object', () => {
  const Named = z.object({ a: z.string(), in: z.object({ x: z.string() }) }).meta({ id: 'Named' });

  test('is one object with the keys of both, at any depth', () => {
    const { properties, ...rest } = responseOf(
      Named.and(z.object({ b: z.null().optional(), in: z.object({ y: z.string() }) })),
    );
    expect(rest).toEqual({ type: 'object', required: ['a', 'in'], additionalProperties: false });
    expect([Object.keys(properties), properties.in.required]).toEqual([
      ['a', 'in', 'b'],
      ['x', 'y'],
    ]);
  });

  test('is left as it is where the objects are open', () => {
    expect(bodyOf(Named.and(z.object({ b: z.null() })))['application/json'].schema.allOf[0]).toEqual({
      $ref: ref('Named'),
    });
  });

  test('ends for recursive schemas', () => {
    const chain = (id) => {
      const Chain = z.object({ [id]: z.string(), next: z.lazy(() => Chain).optional() }).meta({ id });
      return Chain;
    };
    expect(responseOf(chain('a').and(chain('b'))).properties.next.required).toEqual(['a', 'b']);
  });
});

describe('a body with a file', () => {
  test.each([
    [z.object({ profile: z.object({ photo: z.file() }) }), 'multipart/form-data'],
    [type({ rows: type({ file: 'File' }).array() }), 'multipart/form-data'],
    [z.record(z.string(), z.instanceof(Blob)), 'multipart/form-data,application/json'],
    [z.object({ photo: z.file().optional() }), 'multipart/form-data,application/json'],
  ])('is multipart, and also JSON if it can do without: %#', (body, types) => {
    expect(`${Object.keys(bodyOf(body))}`).toBe(types);
  });

  test('has false as the default of each boolean, which in JSON keeps its own', () => {
    const open = z.boolean().default(true);
    const content = bodyOf(
      z.object({ file: z.file().optional(), open, inner: z.object({ open }), n: z.int().default(1) }),
    );
    const defaultsOf = (type) => JSON.stringify(content[type]).match(/(?<="default":)\w+/g);
    expect(defaultsOf('multipart/form-data')).toEqual(['false', 'false', '1']);
    expect(defaultsOf('application/json')).toEqual(['true', 'true', '1']);
  });
});

describe('routes that share an operation', () => {
  const bearer = [{ bearer: [] }];
  const merged = (byId, bySlug, security) => {
    const table = {
      byId: { route: 'GET /items/:id(\\d+)', ...byId },
      bySlug: { route: 'GET /items/:slug', ...bySlug },
    };
    return openApi(defineRoutes(table), { info, security }).paths['/items/{id}'].get;
  };

  test.each([
    [[], bearer, undefined, [{}, ...bearer]],
    [undefined, bearer, undefined, [{}, ...bearer]],
    [undefined, [], bearer, [...bearer, {}]],
    [[], [], bearer, []],
    [undefined, undefined, bearer, undefined],
  ])('with the security %j and %j, under %j, take either', (first, second, fallback, expected) => {
    const needing = (security) => ({ openapi: { security } });
    expect(merged(needing(first), needing(second), fallback).security).toEqual(expected);
  });

  test("describe a status by the other's range too", () => {
    const { content } = merged({ responses: { 404: z.string() } }, { responses: { '4XX': problem } }).responses[404];
    expect(Object.keys(content)).toEqual(['application/json', 'application/problem+json']);
  });
});

describe('a union of named objects', () => {
  const named = (id, kind) => z.object({ version: z.literal('1'), kind }).meta({ id });
  const [Card, Cash] = [named('Card', z.literal('card')), named('Cash', z.enum(['coin', 'note']))];
  const mapping = { card: ref('Card'), coin: ref('Cash'), note: ref('Cash') };
  const valibot = (id, kind) => v.pipe(v.object({ kind }), v.metadata({ id }));

  test.each([
    z.discriminatedUnion('kind', [Card, Cash]),
    z.union([Card, Cash]),
    toStandardJsonSchema(
      v.variant('kind', [valibot('Card', v.literal('card')), valibot('Cash', v.picklist(['coin', 'note']))]),
    ),
  ])('has a discriminator: %#', (schema) => {
    expect(responseOf(schema).discriminator).toEqual({ propertyName: 'kind', mapping });
  });

  test.each([
    z.object({ kind: z.literal('x') }),
    named('Too', z.literal('card')),
    named('Maybe', z.literal('x').optional()),
  ])('has none if a member has no name, or the field leaves a doubt: %#', (other) =>
    expect(responseOf(z.union([Card, other]))).not.toHaveProperty('discriminator'),
  );
});

test("a bigint is an integer, and waymark's own marks stay out of the document", () => {
  const query = z.object({ id: z.int64(), on: z.preprocess(Boolean, z.boolean()) });
  expect(documentOf({ query }).paths['/it'].post.parameters.map(({ schema }) => schema)).toEqual([
    { type: 'integer' },
    { type: 'boolean' },
  ]);
});
