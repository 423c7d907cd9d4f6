import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { scope, type } from 'arktype';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { defineRoutes } from 'waymark';
import { openApi } from 'waymark/openapi';
import * as z from 'zod';
import * as mini from 'zod/mini';

const info = { title: 'Acme', version: '1' };
const documentOf = (table, options) => openApi(defineRoutes(table), { info, ...options });
const operationOf = (definition, route = 'POST /x') =>
  Object.values(Object.values(documentOf({ a: { route, ...definition } }).paths)[0])[0];
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const jsonOf = (message) => message.content['application/json'].schema;
const responding = (...schemas) =>
  Object.fromEntries(schemas.map((schema, n) => [`r${n}`, { route: `GET /${n}`, responses: { 200: schema } }]));
const responseSchemasOf = ({ paths }) => Object.values(paths).map(({ get }) => jsonOf(get.responses[200]));

describe('parameters', () => {
  test('a query has one for each field, and an object is written with brackets', () => {
    const query = z.object({
      q: z.string().describe('Words'),
      tag: z.array(z.string()).default([]),
      filter: z.object({ status: z.string() }).optional(),
    });
    const { parameters } = operationOf({ query, headers: z.object({ 'x-key': z.string() }) });
    expect(parameters.map(({ schema, ...rest }) => rest)).toEqual([
      { name: 'q', in: 'query', required: true, description: 'Words' },
      { name: 'tag', in: 'query', required: false },
      { name: 'filter', in: 'query', required: false, style: 'deepObject', explode: true },
      { name: 'x-key', in: 'header', required: true },
    ]);
  });

  test('fields are found through names, intersections and unions', () => {
    const paging = z.object({ page: z.number() }).meta({ id: 'Paging' });
    const either = z.union([z.object({ by: z.literal('id'), id: z.number() }), z.object({ by: z.literal('name') })]);
    const { parameters } = operationOf({ query: z.intersection(paging, either) });
    expect(Object.fromEntries(parameters.map(({ name, required }) => [name, required]))).toEqual({
      page: true,
      by: true,
      id: false,
    });
  });

  test.each([
    ['a record', z.record(z.string(), z.string())],
    ['a schema that has no JSON Schema', mini.object({ q: mini.string() })],
  ])('%s takes any keys', (_, query) => {
    expect(operationOf({ query }).parameters).toMatchObject([
      { in: 'query', explode: true, schema: { type: 'object' } },
    ]);
  });

  test("a param has both its schema and its path's constraint", () => {
    const params = z.object({ n: z.number(), code: z.string().regex(/^a/) });
    const [n, code, other] = operationOf({ params }, 'GET /:n(\\d+)/:code([a-z]+)/:other').parameters;
    expect([n.schema, n.description]).toEqual([{ type: 'integer', minimum: 0 }, expect.stringContaining('\\d+')]);
    expect(code.schema.allOf.map(({ pattern }) => pattern)).toEqual(['^a', '^(?:[a-z]+)$']);
    expect(other.schema).toEqual({ type: 'string' });
  });
});

describe('bodies', () => {
  test.each([
    [z.object({}), true],
    [z.object({}).optional(), false],
    [z.any().refine(async () => false), true],
    [toStandardJsonSchema(v.optional(v.string())), false],
    [type('string'), true],
  ])('are required unless the schema takes nothing (%#)', (body, required) => {
    expect(operationOf({ body }).requestBody.required).toBe(required);
  });

  test.each([
    ['zod', z.object({ files: z.array(z.file()) })],
    ['valibot', toStandardJsonSchema(v.object({ file: v.file() }))],
    ['arktype', type({ file: 'File' })],
  ])('with a file of %s are multipart', (_, body) => {
    expect(Object.keys(operationOf({ body }).requestBody.content)).toEqual(['multipart/form-data']);
  });

  test('GET has none, and HEAD responds with none', () => {
    const { get, head } = documentOf({ a: { route: 'GET|HEAD /x', body: z.any(), responses: { 200: z.string() } } })
      .paths['/x'];
    expect([get.requestBody, head.responses[200]]).toEqual([undefined, { description: 'OK' }]);
  });
});

describe('responses', () => {
  test.each([
    [{ responses: { 204: null } }, '204'],
    [{ query: z.object({}), responses: { 200: z.string() } }, '200,400,422'],
    [{ headers: z.object({}), responses: { 200: z.string() } }, '200,422'],
    [{ body: z.string() }, '400,413,415,422,default'],
  ])("include the validator's rejections (%#)", (definition, statuses) => {
    expect(`${Object.keys(operationOf(definition).responses)}`).toBe(statuses);
  });

  test("a route's own 422 replaces the validator's", () => {
    const { content } = operationOf({ body: z.string(), responses: { 422: z.string() } }).responses[422];
    expect(Object.keys(content)).toEqual(['application/json']);
  });

  test('the options can replace a rejection', () => {
    const responses = { UnprocessableContent: { description: 'A page', content: { 'text/html': {} } } };
    const { components } = documentOf({ a: { route: 'GET /x', params: z.object({}) } }, { components: { responses } });
    expect(components).toEqual({ responses });
  });

  test.each([
    ['zod', z.object({ at: z.date() })],
    ['valibot', toStandardJsonSchema(v.object({ at: v.date() }))],
    ['arktype', type({ at: 'Date' })],
  ])('a Date of %s is the text that JSON makes of it', (_, schema) => {
    expect(responseSchemasOf(documentOf(responding(schema)))[0].properties.at).toEqual({
      type: 'string',
      format: 'date-time',
    });
  });

  test('that are not given by status are rejected', () => {
    expect(() => operationOf({ responses: z.string() })).toThrow(/"a".*by status/);
  });

  test('a bigint becomes text', () => {
    expect(operationOf({ openapi: { 'x-examples': [1n] } })['x-examples']).toEqual(['1']);
  });

  test("what can't be said is anything, and the rest stays", () => {
    const [mixed, unknown] = responseSchemasOf(
      documentOf(responding(z.object({ n: z.string().transform(Number), s: z.string() }), mini.string())),
    );
    expect([mixed.properties, unknown]).toEqual([{ n: {}, s: { type: 'string' } }, {}]);
  });
});

describe('components', () => {
  test('a named schema is written once, and its input apart if that differs', () => {
    const User = z.object({ name: z.string().default('x') }).meta({ id: 'User' });
    const document = documentOf({ put: { route: 'PUT /u', body: User }, ...responding(User, z.array(User)) });
    expect(jsonOf(document.paths['/u'].put.requestBody)).toEqual(ref('UserInput'));
    expect(jsonOf(document.paths['/0'].get.responses[200])).toEqual(ref('User'));
    expect(jsonOf(document.paths['/1'].get.responses[200]).items).toEqual(ref('User'));
  });

  test('schemas that share a name stay apart, also if they differ only in what they refer to', () => {
    const teamOf = (name) => scope({ Team: { 'lead?': 'Member' }, Member: { name, 'team?': 'Team' } }).export().Team;
    const document = documentOf(responding(teamOf('string'), teamOf('number'), teamOf('string')));
    expect(responseSchemasOf(document)).toEqual([ref('Team'), ref('Team2'), ref('Team')]);
    const { Team2, Member2 } = document.components.schemas;
    expect([Team2.properties.lead, Member2.properties]).toEqual([
      ref('Member2'),
      { name: { type: 'number' }, team: ref('Team2') },
    ]);
  });

  const ZodTree = z.object({ children: z.array(z.lazy(() => ZodTree)) });
  const ValibotTree = v.object({ children: v.array(v.lazy(() => ValibotTree)) });
  test.each([
    ['zod', ZodTree],
    ['valibot', toStandardJsonSchema(ValibotTree)],
    ['arktype', type({ children: 'this[]' })],
  ])('a recursive schema of %s with no name is called after its route', (_, schema) => {
    const { schemas } = documentOf(responding(schema)).components;
    expect(Object.keys(schemas)).toEqual(['R0Response']);
    expect(schemas.R0Response.properties.children.items).toEqual(ref('R0Response'));
  });

  test('any name becomes a valid one, and leaves those of the options alone', () => {
    const named = (id) => z.object({ [id.length]: z.string() }).meta({ id });
    const valibot = toStandardJsonSchema(v.pipe(v.string(), v.metadata({ id: '__proto__' })));
    const document = documentOf(responding(named('a/b ~c%'), named('Mine'), valibot), {
      components: { schemas: { Mine: { type: 'null' } } },
    });
    expect(responseSchemasOf(document)).toEqual([ref('a_b_c_'), ref('Mine2'), ref('__proto__')]);
    expect(Object.keys(document.components.schemas)).toEqual(['Mine', 'Mine2', '__proto__', 'a_b_c_']);
  });

  test('the options name a schema of any library, wherever it is used', () => {
    const Post = type({ title: 'string' });
    const document = documentOf(responding(Post, Post.array()), {
      components: { schemas: { Post, Spare: z.string() } },
    });
    expect(responseSchemasOf(document)).toEqual([ref('Post'), { type: 'array', items: ref('Post') }]);
    expect(document.components.schemas).toMatchObject({ Post: { required: ['title'] }, Spare: { type: 'string' } });
  });

  test('a name of the options is kept for its own schema', () => {
    const document = documentOf(responding(z.object({}).meta({ id: 'Post' })), {
      components: { schemas: { Post: z.null() } },
    });
    expect([responseSchemasOf(document), document.components.schemas.Post]).toEqual([[ref('Post2')], { type: 'null' }]);
  });

  test('fields and data that look like keywords are left alone', () => {
    const data = { $ref: '#', id: 'x' };
    const schema = z.object({ $ref: z.string(), id: z.string(), $defs: z.any().default(data) });
    const [{ properties }] = responseSchemasOf(documentOf(responding(schema)));
    expect(properties).toEqual({ $ref: { type: 'string' }, id: { type: 'string' }, $defs: { default: data } });
  });
});

test('the same table gives the same bytes, though its defaults are made anew each time', () => {
  const bytes = () => {
    const body = z.object({
      id: z.string().default(() => crypto.randomUUID()),
      at: z.number().default(() => Date.now()),
      day: z.string().default(() => new Date().toISOString().slice(0, 10)),
      size: z.number().default(() => 20),
    });
    return JSON.stringify(operationOf({ body }));
  };
  expect(bytes()).toBe(bytes());
  expect(bytes().match(/"default":[^{,}]+/g)).toEqual(['"default":20']);
});
