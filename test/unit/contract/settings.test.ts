import { describe, expect, test } from 'vitest';
import { createRouter, defineRoutes, group, resource } from 'waymark';
import { validator } from 'waymark/contract';
import { z } from 'zod';
import { client, expectRouteError } from '../../support/app.ts';
import { contractApp, FORM_TYPE, JSON_TYPE, post } from '../../support/contract.ts';
import * as s from '../../support/schemas.ts';

const body = z.unknown();
const ok = () => new Response(null, { status: 204 });

/** One route at each level that can give a setting. Each argument holds the settings of one level. */
function levels(ofTable, ofGroup, ofResource, ofRoute) {
  const actions = { store: { body }, update: { body, ...ofRoute } };
  const posts = resource('/posts', { only: ['store', 'update'], actions, ...ofResource });
  const api = group('/api', { inner: { route: 'POST /inner', body }, posts }, ofGroup);
  const routes = defineRoutes({ outer: { route: 'POST /outer', body }, api }, ofTable);
  const handlers = { outer: ok, api: { inner: ok, posts: { store: ok, update: ok } } };
  const send = client(createRouter(routes, handlers, { validate: validator({ maxBodyBytes: 10 }) }));
  return async (init) => {
    const responses = [
      await send('/outer', init),
      await send('/api/inner', init),
      await send('/api/posts', init),
      await send('/api/posts/1', { ...init, method: 'PUT' }),
    ];
    return responses.map(({ status }) => status);
  };
}

test("the nearest maxBodyBytes wins, whether it is above the validator's limit or below", async () => {
  const ofSize = (size) => post('1'.repeat(size), JSON_TYPE);
  const statuses = levels(...[5, 20, 15, 30].map((maxBodyBytes) => ({ maxBodyBytes })));
  expect(await statuses(ofSize(6))).toEqual([413, 204, 204, 204]);
  expect(await statuses(ofSize(16))).toEqual([413, 204, 413, 204]);
  expect(await statuses(ofSize(21))).toEqual([413, 413, 413, 204]);
  expect(await levels({}, { maxBodyBytes: 20 }, {}, { maxBodyBytes: undefined })(ofSize(11))).toEqual([
    413, 204, 204, 204,
  ]);
});

test('the nearest forms wins', async () => {
  const form = post('a=1', FORM_TYPE);
  expect(await levels({ forms: false })(form)).toEqual([415, 415, 415, 415]);
  expect(await levels({ forms: false })(post('1', JSON_TYPE))).toEqual([204, 204, 204, 204]);
  expect(await levels(...[false, true, false, true].map((forms) => ({ forms })))(form)).toEqual([415, 204, 415, 204]);
});

describe.each(Object.entries(s.LIBRARIES))('forms: false, with %s', (_, build) => {
  function multipart(fields) {
    const form = new FormData();
    for (const [name, value] of Object.entries(fields)) form.append(name, value);
    return post(form);
  }

  test('rejects every form, even an empty one, and names the type to send', async () => {
    const { send } = contractApp({ body: build(s.object({ on: 'boolean' })), forms: false });
    for (const init of [
      post('on=1', FORM_TYPE),
      post('', FORM_TYPE),
      multipart({ on: '1' }),
      post('a', 'text/plain'),
    ]) {
      const { status, issues } = await (await send('/it', init)).json();
      expect([status, issues[0].message]).toEqual([415, "The body's Content-Type must be application/json."]);
    }
  });

  test('takes a form if the schema has a file, at any depth', async () => {
    const schema = build(s.object({ rows: s.list(s.object({ photo: 'file' })) }));
    const { send } = contractApp({ body: schema, forms: false });
    expect((await send('/it', multipart({ 'rows[0][photo]': new File(['a'], 'a.txt') }))).status).toBe(204);
  });
});

test.each([
  [{ forms: 'false' }, /`forms` must be true or false, not "false"/],
  [{ maxBodyBytes: '1mb' }, /`maxBodyBytes` must be a number of bytes, not "1mb"/],
  [{ maxBodyBytes: -1 }, /not -1/],
  [{ maxBodyBytes: Number.NaN }, /not NaN/],
])('the setting %j throws wherever it stands', (settings, message) => {
  expectRouteError(() => defineRoutes({ it: { route: '/', ...settings } }), 'bad-pattern', message);
  expectRouteError(() => defineRoutes({}, settings), 'bad-pattern', message);
  expectRouteError(() => group('/a', {}, settings), 'bad-pattern', message);
  expectRouteError(() => resource('/a', settings), 'bad-pattern', message);
});
