import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { defineRoutes } from 'waymark';
import * as z from 'zod';
import { contractApp, FORM_TYPE, JSON_TYPE, post } from '../../support/contract.ts';
import * as s from '../../support/schemas.ts';

const queryOf = (query, text) => contractApp({ query }).arrival('query', `/it?${text}`);
const file = () => new File(['text'], 'a.txt');

function formOf(...fields) {
  const form = new FormData();
  for (const [key, value] of fields) form.append(key, value);
  return post(form);
}

describe('a preprocessor', () => {
  const isTrue = z.preprocess((text) => text === 'true', z.boolean());
  const blankIsNothing = z.preprocess((text) => (text === '' ? undefined : text), z.int().min(1).optional());
  const asList = z.preprocess((value) => [value].flat(), z.array(z.int()));
  const split = z.preprocess((text) => text.split('|').map(Number), z.array(z.int()));

  test.each([
    [isTrue, 'a=true', true],
    [isTrue, 'a=1', false],
    [isTrue.meta({ id: 'Flag' }).optional(), 'a=true', true],
    [z.array(isTrue), 'a=true&a=on', [true, false]],
    [z.preprocess((text) => text.length, z.int()), 'a=007', 3],
    [z.preprocess(async (text) => text === 'true', z.boolean()), 'a=true', true],
    [z.preprocess(({ on }) => ({ on: on === 'true' }), z.object({ on: z.boolean() })), 'a[on]=true', { on: true }],
    [split, 'a=1|2', [1, 2]],
    [split, 'a=1|x', 422],
    [z.preprocess((text) => text !== 'false', z.literal(true)), 'a=false', 422],
  ])('gets the text as sent: %#', async (a, text, right) => {
    expect(await queryOf(z.object({ a }), text)).toEqual(right === 422 ? 422 : { a: right });
  });

  test('that passes the text on gets the converted value next, and its neighbours keep theirs', async () => {
    const query = z.object({ on: isTrue, n: blankIsNothing, ids: asList, page: z.int() });
    expect(await queryOf(query, 'on=true&n=2&ids=3&page=4')).toEqual({ on: true, n: 2, ids: [3], page: 4 });
    expect(await queryOf(query, 'on=true&n=0&ids=3&page=4')).toBe(422);
    expect(
      await queryOf(
        z.preprocess((all) => all, z.object({ n: z.int() })),
        'n=2',
      ),
    ).toEqual({ n: 2 });
  });

  test('works in params, headers and forms, and through the client', async () => {
    const schema = z.object({ on: isTrue, n: blankIsNothing });
    const { call, seen, arrival } = contractApp({
      route: 'POST /:on/:n',
      params: schema,
      query: schema,
      headers: schema,
      body: schema,
    });
    const value = { on: true, n: 2 };
    await call({
      params: { on: 'true', n: 2 },
      query: value,
      headers: value,
      body: new URLSearchParams('on=true&n=2'),
    });
    expect(seen).toEqual([{ params: value, query: value, headers: value, body: value }]);
    expect(await arrival('body', '/true/2?on=true', post('{"on":"true","n":"2"}', JSON_TYPE, { on: 'true' }))).toBe(
      422,
    );
  });

  const blank = (value) => (value === '' ? undefined : value);
  const formWith = (body, text) => contractApp({ body }).arrival('body', '/it', post(text, FORM_TYPE));

  test.each([
    [z.preprocess(blank, z.number().catch(1)), 'a=5', 5],
    [z.preprocess(blank, z.number().catch(1)), 'a=x', 1],
    [z.preprocess(blank, z.number()).catch(1), 'a=5', 5],
    [z.preprocess(async (x) => blank(x), z.number().catch(1)), 'a=5', 5],
    [z.preprocess(blank, z.literal([10, 25, 50])), 'a=25', 25],
    [z.preprocess(blank, z.literal([10, 25, 50])), 'a=26', 422],
    [z.preprocess(blank, z.boolean().default(true)), '', false],
    [z.preprocess(blank, z.boolean().default(true)), 'a=0&a=1', true],
    [z.preprocess(blank, z.boolean()).default(true), '', false],
    [z.preprocess(blank, z.boolean().optional()), '', undefined],
    [z.preprocess(blank, z.array(z.boolean())), 'a[1]=1', [false, true]],
    [z.preprocess(blank, z.number().nullable()), 'a=', null],
    [z.preprocess(blank, z.number().nullish()), 'a=', undefined],
    [z.preprocess(blank, z.number()).optional(), 'a=', undefined],
    [z.preprocess(blank, isTrue), 'a=true', true],
    [z.preprocess(blank, blankIsNothing).describe('A number'), 'a=2', 2],
    [z.preprocess((x) => x === 'true', z.boolean().catch(false)), 'a=true', true],
    [z.preprocess((x) => (typeof x === 'string' ? x * 100 : x), z.int().catch(0)), 'a=5', 500],
    [z.preprocess((x) => (typeof x === 'string' ? x.replace('.', '') : x), z.int()), 'a=1.000', 1000],
    [z.preprocess((x) => x.trim(), z.int()), 'a=5', 422],
    [z.preprocess((x) => [x].flat(), z.array(isTrue)), 'a=true', [true]],
    [z.preprocess((x) => [x].flat(), z.array(blankIsNothing)), 'a=2', [2]],
    [z.preprocess((x) => x.filter((item) => item !== ''), z.array(z.int())), 'a=&a=2', [2]],
  ])('in a form gets what makes the right value: %#', async (a, text, right) => {
    expect(await formWith(z.object({ a }), text)).toEqual(right === 422 ? 422 : { a: right });
  });

  test('around a form leaves its checkboxes, dots and inner preprocessors working', async () => {
    const fields = { news: z.boolean().default(true), page: z.int().catch(1), person: z.object({ on: isTrue }) };
    const exclaim = (form) => Object.assign(form, { title: `${form.title}!` });
    const body = z.preprocess(exclaim, z.strictObject({ ...fields, title: z.string() }));
    const right = { news: false, page: 5, person: { on: true }, title: 'Hi!' };
    expect(await formWith(body, 'page=5&person.on=true&title=Hi')).toEqual(right);
  });

  test("leaves the schema's refinements to run once", async () => {
    const tokens = new Set(['t']);
    const body = z.object({ n: blankIsNothing, token: z.string().refine((token) => tokens.delete(token)) });
    expect(await formWith(body, 'n=2&token=t')).toEqual({ n: 2, token: 't' });
  });

  test('keeps the default of a boolean that the client leaves out of a form', async () => {
    const body = z.object({
      file: z.file(),
      a: z.preprocess(blank, z.boolean().default(true)),
      b: isTrue.default(true),
    });
    const { call, seen } = contractApp({ route: 'POST /it', body });
    await call({ body: { file: file() } });
    expect(seen[0].body).toMatchObject({ a: true, b: true });
  });

  test('gets nothing for a checkbox that is not ticked', async () => {
    const body = z.object({ on: z.preprocess((text) => text !== undefined, z.boolean()) });
    expect(await contractApp({ body }).arrival('body', '/it', post('', FORM_TYPE))).toEqual({ on: false });
  });
});

test.each([
  ['catch', z.string().catch('none')],
  ['preprocess', z.preprocess((text) => text ?? 'none', z.string())],
])("a union's member keeps its checkbox if its missing field has a %s", async (_, title) => {
  const body = z.union([
    z.object({ title, open: z.boolean().default(true) }),
    z.object({ url: z.string().optional() }),
  ]);
  const arrived = await contractApp({ body }).arrival('body', '/it', post('', FORM_TYPE));
  expect(arrived).toEqual({ title: 'none', open: false });
});

describe.each([
  ['zod', z.object({ id: z.int64() })],
  ['valibot', toStandardJsonSchema(v.object({ id: v.bigint() }))],
  ['arktype', type({ id: 'bigint' })],
])('a bigint of %s', (_, schema) => {
  test('is read from its digits, and sent by the client', async () => {
    const id = 9007199254740993n;
    const { call, seen } = contractApp({ route: '/:id', params: schema, query: schema, headers: schema });
    await call({ params: { id }, query: { id: -id }, headers: { id } });
    expect(seen).toEqual([{ params: { id }, query: { id: -id }, headers: { id } }]);
  });

  test.each(['1.5', '0x10', '', '1'.repeat(1001)])('is not read from other text: %#', async (text) => {
    expect(await queryOf(schema, `id=${text}`)).toBe(422);
  });
});

test('the client sends no bigint or string that would arrive as another type', async () => {
  const { call } = contractApp({ query: z.object({ a: z.union([z.int(), z.bigint(), z.string()]) }) });
  await expect(call({ query: { a: 5n } })).rejects.toThrow(/the bigint "5", and would arrive as a number/);
  await expect(call({ query: { a: '9007199254740993' } })).rejects.toThrow(/would arrive as a bigint/);
});

describe.each(Object.entries(s.LIBRARIES))('%s', (_, build) => {
  test.each([
    [s.list('int'), 'a=1,2', [1, 2]],
    [s.list('int'), 'a=1,2&a=3', [1, 2, 3]],
    [s.list(s.union(s.literal('x'), s.literal('y'))), 'a=x,y', ['x', 'y']],
    [s.list('string'), 'a=x,y', ['x,y']],
    [s.list(s.union('int', 'string')), 'a=1,2', ['1,2']],
    [s.list('int'), 'a=1,', 422],
    ['int', 'a=1,2', 422],
  ])('%j in a query is split at commas only where no item could hold one: %s', async (a, text, right) => {
    expect(await queryOf(build(s.object({ a })), text)).toEqual(right === 422 ? 422 : { a: right });
  });

  test("a decimal comma in a form's list is not taken for two numbers", async () => {
    const body = build(s.object({ a: s.list('number') }));
    expect(await contractApp({ body }).arrival('body', '/it', post('a=1,5', FORM_TYPE))).toBe(422);
  });

  const size = s.object({ w: 'int' });
  const jsonPart = (text) => new File([text], 'blob', { type: JSON_TYPE });

  test.each([
    [size, ['{"w":3}'], { w: 3 }],
    [size, [jsonPart('{"w":3}')], { w: 3 }],
    [s.list(size), ['{"w":3}', jsonPart('{"w":4}')], [{ w: 3 }, { w: 4 }]],
    [s.list(size), ['{"w":3}'], [{ w: 3 }]],
    [s.list(size), [' [{"w":3}]'], [{ w: 3 }]],
    [s.list('string'), [jsonPart('["a"]')], ['a']],
    [s.list('string'), ['["a"]'], ['["a"]']],
    [s.union('string', size), ['{"w":3}'], '{"w":3}'],
    [s.record('any'), ['{"__proto__":{"a":1}}'], {}],
    [size, ['{"w":"3"}'], 422],
    [size, ['{"w":'], 422],
    [s.record('any'), [`{"a":${'['.repeat(200)}${']'.repeat(200)}}`], 400],
  ])('a multipart field is read as JSON where only that fits: %#', async (info, parts, right) => {
    const init = formOf(...parts.map((part) => ['info', part]));
    const arrived = await contractApp({ body: build(s.object({ info })) }).arrival('body', '/it', init);
    expect(arrived).toEqual(typeof right === 'number' ? right : { info: right });
  });

  test('a form gets no unticked checkbox where a record fits too', async () => {
    const body = build(s.object({ a: s.union(s.object({ on: 'boolean' }), s.record('string')) }));
    expect(await contractApp({ body }).arrival('body', '/it', post('a[b]=c', FORM_TYPE))).toEqual({ a: { b: 'c' } });
  });

  describe("a form gets no checkbox from a union's member that lacks a required field", () => {
    const titled = s.strict({ title: 'string', open: s.withDefault('boolean', true) });
    const appWith = (other) => contractApp({ body: build(s.object({ file: 'file', a: s.union(titled, other) })) });
    const file = new File(['x'], 'a.txt');

    test.each([
      [s.strict({ url: 'string' }), { url: 'x' }, { url: 'x' }],
      [s.strict({ url: 'string' }), { title: 'x' }, { title: 'x', open: true }],
      [s.strict({ url: 'string', on: s.withDefault('boolean', true) }), { url: 'x' }, { url: 'x', on: true }],
      [s.record('boolean'), {}, {}],
      [s.record('boolean'), { b: true }, { b: true }],
    ])('from the client: %j, %j', async (other, a, right) => {
      const { call, seen } = appWith(other);
      expect((await call({ body: { file, a } })).status).toBe(204);
      expect(seen[0].body.a).toEqual(right);
    });

    test.each([
      [s.strict({ url: 'string' }), 'a[url]', { url: 'x' }],
      [s.strict({ url: 'string' }), 'a[title]', { title: 'x', open: false }],
      [s.strict({ url: 'string', on: 'boolean' }), 'a[url]', { url: 'x', on: false }],
    ])('from a browser: %j, %s', async (other, key, right) => {
      const arrived = await appWith(other).arrival('body', '/it', formOf(['file', file], [key, 'x']));
      expect(arrived.a).toEqual(right);
    });
  });

  test('a JSON file stays a file where one fits', async () => {
    const { arrival } = contractApp({ body: build(s.object({ a: 'file', b: s.list('file') })) });
    const { a, b } = await arrival('body', '/it', formOf(['a', jsonPart('{}')], ['b', jsonPart('[1]')]));
    expect([await a.text(), await b[0].text()]).toEqual(['{}', '[1]']);
  });

  test('the client sends a string that only another member of a union would read as a number', async () => {
    const by = (name, value) => s.object({ by: s.literal(name), value });
    const { call, seen } = contractApp({ query: build(s.union(by('zip', 'string'), by('radius', 'number'))) });
    await call({ query: { by: 'zip', value: '90210' } });
    expect(seen[0].query).toEqual({ by: 'zip', value: '90210' });
  });

  test.each([
    ['"a,b", , "c"', ['"a,b"', '"c"']],
    ['W/"a\\",b",x="1,2"', ['W/"a\\",b"', 'x="1,2"']],
    [', a,,', ['a']],
  ])('a list in a header keeps quoted commas, and skips empty items: %s', async (text, items) => {
    const { arrival, call, seen } = contractApp({ headers: build(s.object({ 'if-match': s.list('string') })) });
    expect(await arrival('headers', '/it', { headers: { 'if-match': text } })).toEqual({ 'if-match': items });
    await call({ headers: { 'if-match': items } });
    expect(seen[1].headers).toEqual({ 'if-match': items });
    await expect(call({ headers: { 'if-match': ['5"', '6"'] } })).rejects.toMatchObject({ code: 'bad-param' });
  });
});

test('a boolean that the client leaves out of a form gets its default, wherever it is in the schema', async () => {
  const open = z.boolean().default(true);
  const body = z
    .object({
      file: z.file(),
      open,
      maybe: open.nullable().default(null),
      rows: z.array(z.object({ open }).meta({ id: 'Row' })),
    })
    .meta({ id: 'Upload' });
  const { call, seen } = contractApp({ route: 'POST /it', body });
  await call({ body: { file: file(), rows: [{}, { open: false }] } });
  expect(seen[0].body).toMatchObject({ open: true, maybe: null, rows: [{ open: true }, { open: false }] });
});

test.each(['a/b', 'a~b', 'é %'])('a schema named %s is followed', async (id) => {
  expect(await queryOf(z.object({ n: z.int().meta({ id }) }), 'n=1')).toEqual({ n: 1 });
});

describe('a params schema that names a param which the path lacks', () => {
  const onError = (error) => new Response(error.message, { status: 500 });
  const send = (params) => contractApp({ route: '/posts/:id', params }, { onError }).send('/posts/7');

  test.each(Object.entries(s.LIBRARIES))("is the developer's error, which names both: %s", async (_, build) => {
    const response = await send(build(s.object({ postId: 'int' })));
    expect([response.status, await response.text()]).toEqual([
      500,
      expect.stringMatching(/^Route "it".*requires "postId", but its path has only ":id"/),
    ]);
  });

  test('is none if it can do without', async () => {
    expect((await send(z.object({ lang: z.string().default('en'), page: z.int().catch(1) }))).status).toBe(204);
  });
});

test.each([
  [{ when: () => {} }, 'Route "archive": query value "when" is a function. Pass a string, number, boolean or Date'],
  [{ range: { max: Number.NaN } }, 'query value "range[max]" is NaN.'],
])("an error in a link's query names the route, the key and the value: %#", (query, message) => {
  expect(() => defineRoutes({ archive: '/archive' }).routePath('archive', {}, { query })).toThrow(message);
});
