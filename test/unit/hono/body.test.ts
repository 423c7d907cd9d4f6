import { sValidator } from '@hono/standard-validator';
import { bodyLimit } from 'hono/body-limit';
import { describe, expect, test } from 'vitest';
import { createRouter, defineRoutes } from 'waymark';
import { validator } from 'waymark/contract';
import { fromHono } from 'waymark/hono';
import * as z from 'zod';
import { client } from '../../support/app.ts';

const JSON_TYPE = 'application/json';
const FORM_TYPE = 'application/x-www-form-urlencoded';
const Person = z.object({ name: z.string().optional() });
const routes = defineRoutes({ checked: { route: 'POST /checked', body: Person }, plain: 'POST /plain' });

function post(path, { use, plain = () => new Response(), type = JSON_TYPE, body, headers }) {
  const handlers = { checked: (c) => Response.json(c.body), plain };
  const send = client(createRouter(routes, handlers, { use, validate: validator({ maxBodyBytes: 100 }) }));
  return send(path, { method: 'POST', body, headers: { 'content-type': type, ...headers } });
}

const readsBefore = (method) => async (c, next) => next(await c.req[method]());
async function readsAfter(c, next) {
  await next();
  if (c.res.ok) c.header('x-name', (await c.req.json()).name);
}

test.each([
  ['json', JSON_TYPE, '{"name":"Zoë"}'],
  ['text', JSON_TYPE, '{"name":"Zoë"}'],
  ['text', FORM_TYPE, 'name=Zoë'],
  ['parseBody', FORM_TYPE, 'name=Zoë'],
])('Latin-1 is a 400, also after c.req.%s() has read it as %s', async (method, type, text) => {
  const body = Uint8Array.from(text, (letter) => letter.charCodeAt(0));
  expect((await post('/checked', { use: [fromHono(readsBefore(method))], type, body })).status).toBe(400);
});

describe('middleware reads the body after', () => {
  const body = '{"name":"Ann"}';
  const nameSeen = async (path, options) =>
    (await post(path, { use: [fromHono(readsAfter)], body, ...options })).headers.get('x-name');

  test("the handler's request.formData(), as a form", async () => {
    async function readsFormAfter(c, next) {
      await next();
      c.header('x-name', (await c.req.parseBody()).name);
    }
    const plain = async ({ request }) => new Response((await request.formData()).get('name'));
    expect(
      await nameSeen('/plain', { use: [fromHono(readsFormAfter)], plain, type: FORM_TYPE, body: 'name=Ann' }),
    ).toBe('Ann');
  });

  test.each(['json', 'text', 'arrayBuffer', 'blob'])("the handler's request.%s()", async (method) => {
    const plain = async ({ request }) => Response.json(typeof (await request[method]()));
    expect(await nameSeen('/plain', { plain })).toBe('Ann');
  });

  test('a handler that left it unread', async () => {
    expect(await nameSeen('/plain')).toBe('Ann');
  });

  test.each([[{}], [{ 'content-length': `${body.length}` }]])('the validator, with the headers %j', async (headers) => {
    expect(await nameSeen('/checked', { headers })).toBe('Ann');
  });

  test.each(['/checked', '/plain'])('%s has read a long one', async (path) => {
    const long = body.padEnd(10_000);
    const handlers = {
      checked: () => new Response(),
      plain: async ({ request }) => new Response(await request.text()),
    };
    const send = client(createRouter(routes, handlers, { use: [fromHono(readsAfter)], validate: validator() }));
    const headers = { 'content-type': JSON_TYPE, 'content-length': `${long.length}` };
    expect((await send(path, { method: 'POST', body: long, headers })).headers.get('x-name')).toBe('Ann');
  });

  test.each([
    ['another fromHono that reads it', fromHono(readsBefore('text'))],
    ['another fromHono that replaces it', fromHono(bodyLimit({ maxSize: 50 }))],
    ['middleware that reads a clone', async ({ request }, next) => next(await request.clone().text())],
  ])('%s, and the validator', async (_, inner) => {
    expect(await nameSeen('/checked', { use: [fromHono(readsAfter), inner] })).toBe('Ann');
  });
});

test('middleware may read the body of a GET, which has none', async () => {
  const use = [fromHono(readsBefore('text'), sValidator('json', Person))];
  const send = client(createRouter(defineRoutes({ home: 'GET /' }), { home: () => new Response('home') }, { use }));
  expect(await (await send('/')).text()).toBe('home');
});

test("the validator's limit holds behind fromHono", async () => {
  const body = JSON.stringify({ name: 'a'.repeat(100) });
  expect((await post('/checked', { use: [fromHono(readsAfter)], body })).status).toBe(413);
});

describe("behind Hono's validator", () => {
  const use = [fromHono(sValidator('json', Person)), fromHono(sValidator('query', z.object({ n: z.coerce.number() })))];
  const plain = ({ state }) => Response.json(state.valid);

  test('the handler gets the checked values', async () => {
    const response = await post('/plain?n=1', { use, plain, body: '{"name":"Ann","admin":true}' });
    expect(await response.json()).toEqual({ json: { name: 'Ann' }, query: { n: 1 } });
    expect((await post('/plain?n=1', { use, plain, body: '{"name":1}' })).status).toBe(400);
  });

  test.each([
    ['json', 'text/plain', JSON_TYPE],
    ['json', FORM_TYPE, JSON_TYPE],
    ['form', JSON_TYPE, FORM_TYPE],
  ])('a %s body sent as %s is a 415 that names %s', async (target, type, wanted) => {
    for (const before of [[], [readsBefore('text')]]) {
      const use = [fromHono(...before, sValidator(target, Person))];
      const response = await post('/plain', { use, type, body: '{"name":1}' });
      expect([response.status, await response.text()]).toEqual([415, expect.stringContaining(wanted)]);
    }
  });

  test('a request with no body passes a schema that needs none', async () => {
    expect(await (await post('/plain?n=1', { use, plain, type: 'text/plain' })).json()).toMatchObject({ json: {} });
  });

  test("an app's own `state.valid` stays", async () => {
    const own = fromHono((c, next) => next(c.set('valid', false)), sValidator('json', Person));
    expect(await (await post('/plain', { use: [own], plain, body: '{}' })).json()).toBe(false);
  });
});
