import { afterEach, describe, expect, test, vi } from 'vitest';
import { createRouter, defineRoutes, group, guard, HttpError, withHeaders, withMiddleware } from 'waymark';
import { InputError, inputError, onInvalid, validator } from 'waymark/contract';
import { redirect } from 'waymark/links';
import * as z from 'zod';
import { client } from '../../support/app.ts';
import { contractApp, FORM_TYPE, JSON_TYPE, post } from '../../support/contract.ts';

afterEach(() => vi.restoreAllMocks());

const form = (text) => post(text, FORM_TYPE);
const Ticket = z.object({ subject: z.string().min(3, 'Too short.') });
const routes = defineRoutes({
  login: { route: 'POST /login', body: z.object({ email: z.email('No address.') }) },
  tickets: group('/tickets', {
    store: { route: 'POST /', body: Ticket },
    update: { route: 'POST /:id', params: z.object({ id: z.int() }), body: Ticket },
  }),
});

const saved = () => new Response('saved');
const showing = (title, field) =>
  onInvalid((error) => new Response(`${title}: ${error.values} ${error.messagesFor(field)}`, { status: 422 }));

function appWith(handlers, options) {
  const renderError = vi.fn((error) => new Response('error page', { status: error.status }));
  const all = { login: saved, tickets: { store: saved, update: saved }, ...handlers };
  const send = client(createRouter(routes, all, { validate: validator(), renderError, ...options }));
  const textOf = async (...request) => (await send(...request)).text();
  return { send, textOf, renderError };
}

describe('onInvalid', () => {
  test('each form is shown by its own, in place of renderError', async () => {
    const { send, textOf, renderError } = appWith({
      login: withMiddleware([showing('login', 'email')], saved),
      tickets: { store: withMiddleware([showing('new', 'subject')], saved), update: saved },
    });
    const pages = await Promise.all([textOf('/login', form('email=ann')), textOf('/tickets', form('subject=a'))]);
    expect(pages).toEqual(['login: email=ann No address.', 'new: subject=a Too short.']);
    expect(await textOf('/tickets', form('subject=abc'))).toBe('saved');
    expect(renderError).not.toHaveBeenCalled();
    const elsewhere = await send('/tickets/1', form('subject=a'));
    expect([elsewhere.status, await elsewhere.text()]).toEqual([422, 'error page']);
  });

  test("it gets the route, its params as text, and the guards' state", async () => {
    const render = (_, c) => Response.json([c.route.name, c.params, c.state, c.error instanceof InputError]);
    const update = (c) => Promise.reject(inputError(c, { subject: 'Taken.' }));
    const { send } = appWith({
      tickets: withMiddleware([guard(() => ({ user: 'ann' })), onInvalid(render)], { store: saved, update }),
    });
    for (const body of ['subject=a', 'subject=taken']) {
      const response = await send('/tickets/7', form(body));
      expect(await response.json()).toEqual(['tickets.update', { id: '7' }, { user: 'ann' }, true]);
    }
  });

  test('middleware on both sides of it sees its response', async () => {
    const cookie = (name) => async (_, next) => withHeaders(await next(), { 'set-cookie': name });
    const { send } = appWith({ login: withMiddleware([cookie('a=1'), showing('', ''), cookie('b=2')], saved) });
    expect((await send('/login', form('email=ann'))).headers.getSetCookie()).toEqual(['b=2', 'a=1']);
  });

  test('other errors pass by', async () => {
    const failing = (thrown) => withMiddleware([showing('', '')], () => Promise.reject(thrown));
    const { send, textOf } = appWith(
      { tickets: { store: failing(new HttpError(422)), update: failing(new Error('down')) } },
      { onError: (error) => new Response(error.message) },
    );
    expect(await textOf('/tickets', form('subject=abc'))).toBe('error page');
    expect(await textOf('/tickets/1', form('subject=abc'))).toBe('down');
    expect((await send('/tickets', post('{', JSON_TYPE))).status).toBe(400);
  });

  test('it gets nothing that is thrown in front of it, before or after it ran', async () => {
    const before = (c) => Promise.reject(inputError(c, { '': 'No.' }));
    const after = (c, next) => next().then(() => before(c));
    for (const step of [before, after]) {
      const { textOf } = appWith({ login: withMiddleware([step, showing('', '')], saved) });
      expect(await textOf('/login', form('email=a@example.com'))).toBe('error page');
    }
  });

  test('the nearest gets the error, and may throw it on', async () => {
    const onlyForms = onInvalid((error, c) => {
      if (c.request.headers.get('content-type') === JSON_TYPE) throw error;
      return new Response('inner');
    });
    const login = withMiddleware([onlyForms], saved);
    const nested = appWith({ login }, { use: [onInvalid(() => new Response('outer'))] });
    expect(await nested.textOf('/login', form('email=ann'))).toBe('inner');
    expect(await nested.textOf('/login', post('{}', JSON_TYPE))).toBe('outer');
    expect(await appWith({ login }).textOf('/login', post('{}', JSON_TYPE))).toBe('error page');
  });

  test('what it throws is treated as what a handler throws', async () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    async function statusWith(render) {
      const { send } = appWith({ login: withMiddleware([onInvalid(render)], saved) });
      return (await send('/login', form('email=ann'))).status;
    }
    expect(await statusWith((_, c) => Promise.reject(redirect(c, 'login')))).toBe(303);
    expect(await statusWith(() => Promise.reject(new HttpError(404)))).toBe(404);
    expect(log).not.toHaveBeenCalled();
    expect(await statusWith(() => {})).toBe(500);
    expect(log.mock.calls[0][0].message).toContain('onInvalid returned undefined and no Response');
  });

  test('it needs a function', () => {
    expect(() => onInvalid('form')).toThrow('onInvalid needs a function');
  });
});

describe('inputError', () => {
  /** The error that a handler makes for a request. */
  async function errorFor(definition, messages, ...request) {
    let error;
    const handler = (c) => {
      error = inputError(c, messages);
      return saved();
    };
    await contractApp(definition, { handler }).send(...request);
    return error;
  }

  test("its response is the validator's", async () => {
    const row = (title) => z.object({ items: z.array(z.object({ title })) });
    const refusing = contractApp({ body: row(z.string().refine(() => false, 'Taken.')) });
    const handler = (c) => Promise.reject(inputError(c, { 'items[0][title]': 'Taken.' }));
    const throwing = contractApp({ body: row(z.string()) }, { handler });
    const [expected, actual] = await Promise.all(
      [refusing, throwing].map(async ({ send }) => {
        const response = await send('/it', form('items[0][title]=a'));
        return [response.status, response.headers.get('content-type'), await response.json()];
      }),
    );
    expect(actual).toEqual(expected);
    expect(actual[0]).toBe(422);
  });

  test("it has what was typed, not the schema's output, and no files", async () => {
    const body = new FormData();
    body.append('name', ' Ann ');
    body.append('tags', 'a');
    body.append('tags', 'b');
    body.append('photo', new File(['x'], 'a.png'));
    const schema = z.object({ name: z.string().trim(), tags: z.array(z.string()), photo: z.file() });
    const error = await errorFor({ body: schema }, { name: 'Taken.' }, '/it?page=2', { method: 'POST', body });
    expect(`${error.values}`).toBe('name=+Ann+&tags=a&tags=b');
  });

  test('for a route with no body, the form is the query', async () => {
    const error = await errorFor({ query: z.object({ q: z.string() }) }, { q: 'Too common.' }, '/it?q=the');
    expect([`${error.values}`, error.issues]).toEqual([
      'q=the',
      [{ in: 'query', path: ['q'], message: 'Too common.' }],
    ]);
  });

  test('a field is named as in the form, and has any number of messages', async () => {
    const definition = {
      query: z.object({ draft: z.string().optional() }),
      body: z.object({ 'page[size]': z.string().optional() }),
    };
    const messages = {
      '': 'a',
      'tags[]': ['b', 'c'],
      'rows[1].title': 'd',
      'page[size]': 'e',
      draft: 'f',
      ok: undefined,
    };
    const error = await errorFor(definition, messages, '/it', post('{}', JSON_TYPE));
    expect(error.issues.map((issue) => [issue.message, issue.in, ...issue.path])).toEqual([
      ['a', 'body'],
      ['b', 'body', 'tags'],
      ['c', 'body', 'tags'],
      ['d', 'body', 'rows', 1, 'title'],
      ['e', 'body', 'page[size]'],
      ['f', 'query', 'draft'],
    ]);
    expect(['', 'tags[]', 'page[size]'].map((field) => error.messagesFor(field))).toEqual([['a'], ['b', 'c'], ['e']]);
  });

  test('a route needs no schema', async () => {
    const error = await errorFor({}, { name: 'Taken.' }, '/it', form('name=a'));
    expect(error.issues).toEqual([{ in: 'body', path: ['name'], message: 'Taken.' }]);
  });

  test.each([[{}], [{ name: [] }], [{ name: 1 }], ['Taken.'], [['Taken.']], [undefined]])(
    '%j is a mistake',
    async (messages) => {
      const onError = (error) => new Response(error.message);
      const { send } = contractApp({}, { handler: (c) => inputError(c, messages), onError });
      expect(await (await send('/it')).text()).toContain('Pass at least one message by its field');
    },
  );
});
