import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { createRouter, defineRoutes, group, resource } from 'waymark';
import { createClient } from 'waymark/client';
import { validator } from 'waymark/contract';
import { z } from 'zod';
import { ORIGIN } from '../../support/app.ts';
import { contractApp } from '../../support/contract.ts';
import * as s from '../../support/schemas.ts';

const BAD_PARAM = { name: 'RouteError', code: 'bad-param' };

/** The request that a call sends. */
async function requestOf(definition, input, options) {
  let sent;
  const fetch = (request) => {
    sent = request;
    return new Response();
  };
  await createClient(defineRoutes({ it: definition }), { origin: ORIGIN, fetch, ...options }).it(input);
  return sent;
}

function resultOf(response, definition = { responses: { 200: z.unknown() } }) {
  return createClient(defineRoutes({ it: { route: '/it', ...definition } }), { fetch: () => response }).it();
}

test('a client is nested as its table is, and calls a real app', async () => {
  const Post = z.object({ id: z.int(), title: z.string(), at: z.date() });
  const actions = {
    store: { body: z.object({ title: z.string() }), responses: { 201: Post } },
    destroy: { params: z.object({ id: z.int() }), responses: { 204: null } },
  };
  const table = { v1: group('/v1', { posts: resource('/posts', { only: ['store', 'destroy'], actions }) }) };
  const routes = defineRoutes(table, { base: '/api' });
  const posts = {
    store: ({ body, reply }) => reply(201, { id: 1, at: new Date(0), ...body }),
    destroy: ({ reply }) => reply(204),
  };
  const app = createRouter(routes, { v1: { posts } }, { validate: validator() });
  const { store, destroy } = createClient(routes, { fetch: app.fetch }).v1.posts;
  expect(await store({ body: { title: 'Hi' } })).toStrictEqual({
    status: 201,
    ok: true,
    body: { id: 1, title: 'Hi', at: '1970-01-01T00:00:00.000Z' },
    response: expect.any(Response),
  });
  expect(await destroy({ params: { id: 1 } })).toMatchObject({ status: 204, ok: true, body: undefined });
  const issues = [{ in: 'body', path: ['title'] }];
  expect(await store({ body: {} })).toMatchObject({ status: 422, ok: false, body: { issues } });
});

describe('a request', () => {
  test("has the table's own link", async () => {
    const input = { params: { id: 'a/b', tenant: 'acme' }, query: { q: 'a b', n: null } };
    expect((await requestOf('/w/:id', input)).url).toBe(`${ORIGIN}/w/a%2Fb?q=a+b`);
    expect((await requestOf('//:tenant.example.com/w', input)).url).toBe('http://acme.example.com/w?q=a+b');
    await expect(requestOf('/w/:id', {})).rejects.toMatchObject({ code: 'missing-param' });
    const query = z.object({ tag: z.array(z.string()) });
    for (const given of [{ tag: ['a'] }, new URLSearchParams('tag=a')]) {
      expect((await requestOf({ route: '/w', query }, { query: given })).url).toBe(`${ORIGIN}/w?tag=a`);
    }
  });

  test('needs an origin where there is neither a page nor a fetch of its own', async () => {
    await expect(createClient(defineRoutes({ it: '/it' })).it()).rejects.toMatchObject({
      code: 'no-origin',
      message: expect.stringContaining('{ origin }'),
    });
  });

  test.each([
    ['PUT|PATCH /it', {}, 'PUT'],
    ['PUT|PATCH /it', { method: 'PATCH' }, 'PATCH'],
    ['GET|POST /it', {}, 'GET'],
    ['GET|POST /it', { body: 0 }, 'POST'],
    ['/it', {}, 'GET'],
    ['/it', { body: null }, 'POST'],
  ])('to %s with %j is a %s', async (route, input, method) => {
    expect((await requestOf(route, input)).method).toBe(method);
  });

  test("has the client's headers, and the call's win", async () => {
    const shared = { a: '1', b: '1' };
    for (const headers of [shared, new Headers(shared), () => shared, async () => shared]) {
      for (const own of [{ B: 2, a: undefined }, new Headers({ b: '2' })]) {
        expect(Object.fromEntries((await requestOf('/it', { headers: own }, { headers })).headers)).toEqual({
          a: '1',
          b: '2',
        });
      }
    }
  });

  test('can be aborted', async () => {
    const controller = new AbortController();
    const { signal } = await requestOf('/it', { signal: controller.signal });
    controller.abort();
    expect(signal.aborted).toBe(true);
  });

  test('has JSON, under a type of its own if it likes, and a FormData as it is', async () => {
    const json = await requestOf('/it', { body: 'a' });
    expect([json.headers.get('content-type'), await json.text()]).toEqual(['application/json', '"a"']);
    const headers = { 'content-type': 'application/merge-patch+json' };
    expect((await requestOf('/it', { body: {}, headers })).headers.get('content-type')).toBe(headers['content-type']);
    const body = new FormData();
    body.append('a', '1');
    expect([...(await (await requestOf('/it', { body })).formData())]).toEqual([['a', '1']]);
  });
});

describe('a response', () => {
  const typed = (text, type, status = 200) => new Response(text, { status, headers: { 'content-type': type } });

  test.each([
    [() => typed('{"a":1}', 'Application/JSON; charset=utf-8'), { a: 1 }],
    [() => typed('null', 'application/json'), null],
    [() => typed('', 'application/json'), undefined],
    [() => typed('{"a":1}', 'text/plain'), '{"a":1}'],
    [() => typed('<h1>Bad Gateway</h1>', 'text/html', 502), '<h1>Bad Gateway</h1>'],
    [() => typed('{"cut', 'application/json', 500), '{"cut'],
  ])('is read by its type, and never by its content: %#', async (response, body) => {
    expect((await resultOf(response())).body).toStrictEqual(body);
  });

  test('is left unread for a route with no responses, though a 422 has its body', async () => {
    const stream = await resultOf(typed('1', 'application/json'), {});
    expect([stream.body, await stream.response.text()]).toEqual([undefined, '1']);
    const { body, response } = await contractApp({ query: z.object({ a: z.int() }) }).call();
    expect([body.issues.length, response.bodyUsed]).toEqual([1, false]);
  });

  test('rejects if the network fails', async () => {
    await expect(resultOf(Promise.reject(new TypeError('offline')))).rejects.toThrow('offline');
  });
});

describe.each(Object.entries(s.LIBRARIES))('%s', (_, build) => {
  const strings = s.list('string');

  test('a body with a file goes as multipart, with its strings unquoted', async () => {
    const fields = { title: 'string', n: 'int', on: 'boolean', tags: strings, at: s.object({ files: s.list('file') }) };
    const definition = {
      route: 'POST /it',
      body: build(s.object({ ...fields, open: s.withDefault('boolean', true) })),
    };
    const plain = { title: 'Hi', n: 1, on: false, tags: [] };
    const body = { ...plain, at: { files: [new File(['text'], 'a.txt')] } };
    const headers = { 'content-type': 'application/json' };
    expect((await (await requestOf(definition, { body }, { headers })).formData()).get('title')).toBe('Hi');
    const { call, seen } = contractApp(definition);
    await call({ body });
    expect(seen[0].body).toMatchObject({ ...plain, open: true });
    const [file] = seen[0].body.at.files;
    expect([file.name, await file.text()]).toEqual(['a.txt', 'text']);
  });

  test.each([
    ['query', s.union('string', 'number'), 5],
    ['query', s.union('string', 'number'), '05'],
    ['query', s.union('string', strings), ['a']],
    ['query', s.union('string', strings), 'a'],
    ['query', s.list(strings), [[], [''], ['a', 'b']]],
    ['query', s.record('string'), { toString: 'a' }],
    ['query', 'any', { b: ['1'] }],
    ['params', strings, ['a.b', 'c,d']],
    ['headers', strings, ['a b', 'c/d']],
    ['headers', 'boolean', false],
  ])('in %s, %j arrives as %j', async (source, field, a) => {
    const route = source === 'params' ? '/:a+' : '/it';
    const { call, seen } = contractApp({ route, [source]: build(s.object({ a: field })) });
    await call({ [source]: { a } });
    expect(seen[0][source]).toEqual({ a });
  });

  test.each([
    ['query', s.union('string', 'number'), '5'],
    ['query', s.union('string', 'boolean'), 'true'],
    ['query', s.union('string', 'null'), null],
    ['query', 'any', 5],
    ['query', 'any', { 0: 'a' }],
    ['query', 'string', '\ud800'],
    ['query', s.record('string'), { 'b[c]': 'd' }],
    ['params', s.union('string', 'number'), '5'],
    ['params', strings, ['a/b']],
    ['params', s.union('string', strings), ['a', 'b']],
    ['headers', strings, ['a,b']],
    ['headers', 'string', ' a'],
    ['headers', 'string', 'a\nb'],
    ['headers', 'string', '🔥'],
  ])('in %s, %j rejects %j', async (source, field, a) => {
    const route = source === 'params' ? '/:a+' : '/it';
    const { call } = contractApp({ route, [source]: build(s.object({ a: field })) });
    await expect(call({ [source]: { a } })).rejects.toMatchObject(BAD_PARAM);
  });
});

test('a schema with no JSON Schema gets text, and lists as lists', async () => {
  const { call, seen } = contractApp({ query: v.object({ n: v.string(), tag: v.array(v.string()) }) });
  await call({ query: { n: 5, tag: ['a'] } });
  expect(seen[0].query).toStrictEqual({ n: '5', tag: ['a'] });
});

test('a query that nests too deep, or holds a file, is rejected', async () => {
  const { call } = contractApp({ query: z.record(z.string(), z.unknown()) });
  const nested = (depth) => (depth ? { a: nested(depth - 1) } : 'a');
  expect((await call({ query: nested(33) })).status).toBe(204);
  await expect(call({ query: nested(34) })).rejects.toMatchObject(BAD_PARAM);
  await expect(call({ query: { a: new File([], 'a') } })).rejects.toMatchObject(BAD_PARAM);
});

test('a header that is undefined is not sent, whoever gives it', async () => {
  const headers = { authorization: undefined, a: '1' };
  for (const [input, options] of [[{ headers }], [{}, { headers }], [{}, { headers: async () => headers }]]) {
    expect([...(await requestOf('/it', input, options)).headers]).toEqual([['a', '1']]);
  }
});
