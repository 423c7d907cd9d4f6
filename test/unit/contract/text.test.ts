import { toStandardJsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { contractApp, FORM_TYPE, JSON_TYPE, post } from '../../support/contract.ts';
import * as s from '../../support/schemas.ts';

const ABSENT = Symbol('absent');
const strings = s.list('string');
const payment = s.union(
  s.object({ kind: s.literal('card'), code: 'string' }),
  s.object({ kind: s.literal('cash'), code: 'int' }),
);

// The schema of the field `a`, what is sent, and what the handler gets as `a`, or `[422]`.
const REJECTED = [422];
const FIELDS = [
  ['number', 'a=2', 2],
  ['number', 'a=-1.5e3', -1500],
  ['number', 'a=.5', 0.5],
  ['int', 'a=01', 1],
  ...['2x', '0x10', '0b1', '1_000', '1,5', '+2+', 'Infinity', 'NaN', '1e999', '9007199254740993', ''].map((text) => [
    'number',
    `a=${text}`,
    REJECTED,
  ]),
  [s.optional('number'), 'a=', ABSENT],
  [s.optional('number'), 'a', ABSENT],
  [s.withDefault('int', 1), 'a=', 1],
  [s.union('int', 'null'), 'a=', null],
  ['string', 'a=01234', '01234'],
  ['string', 'a=true', 'true'],
  ['string', 'a=', ''],
  ['string', 'a=caf%C3%A9+100%', 'café 100%'],
  ['string', 'a=b=c', 'b=c'],
  ['string', 'a=a&a=b', REJECTED],
  ['string', 'a=a&a[b]=c', REJECTED],
  ...['true', '1', 'on'].map((text) => ['boolean', `a=${text}`, true]),
  ...['false', '0', 'off'].map((text) => ['boolean', `a=${text}`, false]),
  ['boolean', 'a=maybe', REJECTED],
  [strings, 'a=a', ['a']],
  [strings, 'a=a&a=b', ['a', 'b']],
  [strings, 'a[]=a', ['a']],
  [strings, 'a%5B%5D=a&a%5B%5D=b', ['a', 'b']],
  [strings, 'a[]=', []],
  [strings, 'a=', ['']],
  [strings, 'a[10]=c&a[2]=b&a[0]=a', ['a', 'b', 'c']],
  [strings, 'a[999999999]=a', ['a']],
  [strings, 'a[b]=a', REJECTED],
  [s.optional(s.list('int')), 'a=', ABSENT],
  [s.tuple('int', 'string'), 'a=1&a=1', [1, '1']],
  [s.list(s.object({ id: 'int' })), 'a[0][id]=1&a[1][id]=2', [{ id: 1 }, { id: 2 }]],
  [s.object({ status: 'string' }), 'a[status]=open', { status: 'open' }],
  [s.object({ status: s.optional('string') }), 'a[]=', {}],
  [s.record('int'), 'a[0]=1&a[b]=2', { 0: 1, b: 2 }],
  [s.record('int'), 'a[0]=1', { 0: 1 }],
  [s.union('int', s.literal('all')), 'a=5', 5],
  [s.union('int', s.literal('all')), 'a=all', 'all'],
  [s.union(s.literal(1), s.literal(2)), 'a=2', 2],
  [s.optional(s.union(s.literal('new'), s.literal('old'))), 'a=', ABSENT],
  [s.union('int', 'string'), 'a=7', 7],
  [s.union('int', 'string'), 'a=007', '007'],
  [s.union('boolean', 'string'), 'a=on', 'on'],
  [s.union('string', strings), 'a=b', 'b'],
  [s.union(s.literal('all'), strings), 'a=b', ['b']],
  [payment, 'a[kind]=card&a[code]=12', { kind: 'card', code: '12' }],
  [payment, 'a[kind]=cash&a[code]=12', { kind: 'cash', code: 12 }],
  [s.object({ name: 'string', age: 'int' }), 'a.name=Ann&a[age]=3', { name: 'Ann', age: 3 }],
  [s.list(s.object({ id: 'int' })), 'a[0].id=1&a.1.id=2', [{ id: 1 }, { id: 2 }]],
  [s.object({ b: s.object({ tags: strings }) }), 'a.b.tags[]=x', { b: { tags: ['x'] } }],
  [s.record(s.record('int')), 'a[b.c].d=1', { 'b.c': { d: 1 } }],
  [payment, 'a.kind=cash&a.code=12', { kind: 'cash', code: 12 }],
  [s.record('any'), 'a.__proto__.polluted=1', {}],
  ['any', 'a[b]=1&a[c]=2&a[c]=3', { b: '1', c: ['2', '3'] }],
];

describe.each(Object.entries(s.LIBRARIES))('%s', (_, build) => {
  test.each(FIELDS)('%j in a query or form: %s', async (field, text, right) => {
    const schema = build(s.object({ a: field }));
    const expected = right === REJECTED ? 422 : right === ABSENT ? {} : { a: right };
    expect(await contractApp({ query: schema }).arrival('query', `/it?${text}`)).toStrictEqual(expected);
    expect(await contractApp({ body: schema }).arrival('body', '/it', post(text, FORM_TYPE))).toStrictEqual(expected);
  });

  test('a checkbox that is not ticked is false, and a group of them is empty', async () => {
    const fields = {
      plain: 'boolean',
      preset: s.withDefault('boolean', true),
      maybe: s.optional('boolean'),
      tags: strings,
      notify: s.object({ mail: 'boolean' }),
    };
    const { arrival } = contractApp({ body: build(s.object(fields)) });
    const unticked = { plain: false, preset: false, tags: [], notify: { mail: false } };
    expect(await arrival('body', '/it', post('', FORM_TYPE))).toStrictEqual(unticked);
    expect(await arrival('body', '/it', post('plain=on', FORM_TYPE))).toStrictEqual({ ...unticked, plain: true });
    expect(await arrival('body', '/it', post('{}', JSON_TYPE))).toBe(422);
  });

  test('a dot is part of a key that the schema has a use for', async () => {
    const inner = s.object({ b: 'int' });
    const named = build(s.object({ a: inner, 'a.b': 'int', 'a.c': inner }));
    expect(await queryOf(named, 'a.b=1&a[b]=2&a.c[b]=3')).toEqual({ a: { b: 2 }, 'a.b': 1, 'a.c': { b: 3 } });
    expect(await queryOf(build(s.record('int')), 'a.b=1')).toEqual({ 'a.b': 1 });
    expect(await queryOf(build(s.object({ a: 'int' })), 'a=1&a.x=2')).toMatchObject({ a: 1 });
  });

  test('the client sends no key whose dot would nest', async () => {
    const { call } = contractApp({ query: build(s.object({ a: s.object({ b: 'int' }) })) });
    await expect(call({ query: { a: { b: 1 }, 'a.b': 2 } })).rejects.toThrow('key "a.b" would arrive as "a[b]"');
  });

  test('messagesFor takes a name with dots', async () => {
    const body = build(s.object({ items: s.list(s.object({ id: 'int' })), 'a.b': 'int' }));
    const names = ['items[1].id', 'items.1.id', 'items.1', 'a.b', 'items[0].id', 'items.1.i', 'a'];
    const renderError = (error) => Response.json(names.map((name) => error.messagesFor(name).length));
    const response = await contractApp({ body }, { renderError }).send(
      '/it',
      post('items.0.id=1&items.1.id=x', FORM_TYPE),
    );
    expect(await response.json()).toEqual([1, 1, 1, 1, 0, 0, 0]);
  });

  const booleans = s.list('boolean');

  test.each([
    ['boolean', 'a=0&a=1', true],
    ['boolean', 'a=&a=on', true],
    ['boolean', 'a=1&a=0', false],
    ['boolean', 'a=maybe&a=1', REJECTED],
    ['boolean', 'a[]=0&a[]=1', REJECTED],
    [s.union('boolean', 'string'), 'a=x&a=true', REJECTED],
    [booleans, 'a=0&a=1', [false, true]],
    [booleans, 'a[0]=0&a[0]=1&a[1]=0', [true, false]],
    [booleans, 'a[1]=1', [false, true]],
    [booleans, 'a[3]=1&a[0]=1', [true, false, false, true]],
    [s.list(booleans), 'a[1][1]=1', [[], [false, true]]],
    [s.list(s.object({ on: 'boolean' })), 'a[1][on]=1', [{ on: false }, { on: true }]],
    [s.list(s.object({ on: 'boolean', id: 'int' })), 'a[1][id]=7', [{ on: false, id: 7 }]],
    [s.list(s.object({ on: 'boolean', id: 'any' })), 'a[1][id]=7', [{ on: false, id: '7' }]],
    [s.tuple('string', 'boolean', 'boolean'), 'a[0]=x&a[2]=1', ['x', false, true]],
  ])("a form's checkboxes, for %j: %s", async (a, text, right) => {
    const arrived = await contractApp({ body: build(s.object({ a })) }).arrival('body', '/it', post(text, FORM_TYPE));
    expect(arrived).toStrictEqual(right === REJECTED ? 422 : { a: right });
  });

  test('unticked items count as fields, and a query has no checkboxes', async () => {
    const schema = build(s.object({ a: s.optional(booleans), b: s.optional('boolean') }));
    expect(await contractApp({ body: schema }).arrival('body', '/it', post('a[999999999]=1', FORM_TYPE))).toBe(413);
    expect(await queryOf(schema, 'a[1]=1')).toEqual({ a: [true] });
    expect(await queryOf(schema, 'b=0&b=1')).toBe(422);
  });

  test('params are converted, and those that the schema does not name stay strings', async () => {
    const params = build(s.strict({ id: 'int', path: s.list('int') }));
    const { arrival } = contractApp({ route: '/:org/:id/:path*', params });
    expect(await arrival('params', '/12/7/1/2')).toStrictEqual({ org: '12', id: 7, path: [1, 2] });
    expect(await arrival('params', '/12/7')).toStrictEqual({ org: '12', id: 7, path: [] });
    expect(await arrival('params', '/12/x/1')).toBe(422);
  });

  test('headers are converted, in any case, and only those that the schema names are given', async () => {
    const schema = build(s.strict({ 'X-Version': 'int', 'x-tags': s.optional(strings) }));
    const { arrival } = contractApp({ headers: schema });
    const headers = { 'x-version': '2', 'X-Tags': 'a, b', cookie: 'secret' };
    expect(await arrival('headers', '/it', { headers })).toStrictEqual({ 'X-Version': 2, 'x-tags': ['a', 'b'] });
    expect(await arrival('headers', '/it')).toBe(422);
  });

  test.each([
    ['__proto__[polluted]=1&a[__proto__][polluted]=1&a[b][__proto__]=1', FORM_TYPE],
    ['constructor[prototype][polluted]=1&a[constructor][prototype][polluted]=1', FORM_TYPE],
    ['{"__proto__":{"polluted":1},"a":{"b":[{"\\u005f_proto__":{"polluted":1}}]}}', JSON_TYPE],
    ['{"constructor":{"prototype":{"polluted":1}},"a":{"constructor":{"prototype":{"polluted":1}}}}', JSON_TYPE],
  ])('%s changes no prototype, even where the value is copied', async (text, type) => {
    const schema = build(s.record('any'));
    const { send, seen } = contractApp({ query: schema, body: schema });
    expect((await send(`/it?${type === FORM_TYPE ? text : ''}`, post(text, type))).status).toBe(204);
    const check = (value) => {
      if (typeof value !== 'object') return;
      expect([Object.prototype, Array.prototype]).toContain(Object.getPrototypeOf(value));
      expect(Object.getPrototypeOf(Object.assign({}, value))).toBe(Object.prototype);
      Object.values(value).forEach(check);
    };
    check(seen[0]);
    expect({}.polluted).toBeUndefined();
  });
});

const queryOf = (query, text) => contractApp({ query }).arrival('query', `/it?${text}`);

test('a schema with no JSON Schema gets the text as it is', async () => {
  const bare = v.object({ page: v.pipe(v.string(), v.transform(Number)), tag: v.array(v.string()), q: v.string() });
  expect(await queryOf(bare, 'page=2&tag=a&tag=1&q=')).toStrictEqual({ page: 2, tag: ['a', '1'], q: '' });
  expect(await queryOf(mini.object({ page: mini.number() }), 'page=2')).toBe(422);
  const { arrival } = contractApp({ headers: v.object({ 'x-a': v.string() }) });
  expect(await arrival('headers', '/it', { headers: { 'X-A': '1' } })).toStrictEqual({ 'x-a': '1' });
});

test('a date, a transform or a trim leaves the other fields converted', async () => {
  const zod = z.object({ at: z.coerce.date(), n: z.int().transform((n) => n * 2) });
  expect(await queryOf(zod, 'at=2026-01-02&n=2')).toStrictEqual({ at: new Date('2026-01-02'), n: 4 });
  const valibot = v.object({ q: v.pipe(v.string(), v.trim()), at: v.optional(v.date()), n: v.number() });
  expect(await queryOf(toStandardJsonSchema(valibot), 'q=+a&n=2')).toStrictEqual({ q: 'a', n: 2 });
});

test('references, intersections and recursion are followed', async () => {
  const Id = z.int().meta({ id: 'Id' });
  const Tree = z.object({
    id: Id,
    get kids() {
      return z.array(Tree).optional();
    },
  });
  expect(await queryOf(Tree, 'id=1&kids[0][id]=2&kids[0][kids][0][id]=3')).toStrictEqual({
    id: 1,
    kids: [{ id: 2, kids: [{ id: 3 }] }],
  });
  const both = z.intersection(z.object({ a: Id }), z.object({ b: z.boolean() }));
  expect(await queryOf(both, 'a=1&b=1')).toStrictEqual({ a: 1, b: true });
});

test('a blank field that could not fit is absent, unless it is required', async () => {
  const schema = z.object({ mail: z.email().optional(), title: z.string().min(1, 'Give a title.') });
  expect(await queryOf(schema, 'mail=&title=a')).toStrictEqual({ title: 'a' });
  const { issues } = await (await contractApp({ query: schema }).send('/it?title=')).json();
  expect(issues).toEqual([{ in: 'query', path: ['title'], message: 'Give a title.' }]);
});

test('an open object takes a key with a dot as it is', async () => {
  const schema = z.object({ a: z.object({ b: z.int() }) }).catchall(z.int());
  expect(await queryOf(schema, 'a[b]=1&a.b=2')).toStrictEqual({ a: { b: 1 }, 'a.b': 2 });
});

test('a field may have brackets in its name', async () => {
  expect(await queryOf(z.object({ 'page[size]': z.int() }), 'page[size]=2')).toStrictEqual({ 'page[size]': 2 });
});

test('a key nests 32 deep at most, and escapes must be UTF-8', async () => {
  const any = z.record(z.string(), z.unknown());
  expect(await queryOf(any, `a${'[b]'.repeat(32)}=1`)).toHaveProperty(`a${'.b'.repeat(32)}`, '1');
  expect(await queryOf(any, `a${'[b]'.repeat(33)}=1`)).toBe(400);
  expect(await queryOf(z.object({ a: any }), `a${'.b'.repeat(33)}=1`)).toBe(400);
  expect(await queryOf(any, 'a=caf%E9')).toBe(400);
});

test('a header in Latin-1 keeps its letters', async () => {
  const { arrival } = contractApp({ headers: z.object({ name: z.string() }) });
  expect(await arrival('headers', '/it', { headers: { name: 'Zoë' } })).toEqual({ name: 'Zoë' });
});
