import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { Validator } from '@seriousme/openapi-schema-validator';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createClient } from 'waymark/client';
import { routes } from '../../../worker-example/routes.ts';
import { ROOT, startExample } from '../../support/servers.ts';
import { project, run } from '../../support/user.ts';

describe('the example, as npm start serves it', () => {
  let server;
  beforeAll(async () => {
    server = await startExample();
  });
  afterAll(() => server?.stop());
  const send = (target, init) => fetch(new URL(target, server.origin), { redirect: 'manual', ...init });
  const json = (method, body) => ({
    method,
    body: JSON.stringify(body),
    headers: { 'content-type': 'application/json' },
  });

  test('keeps widgets through its JSON API', async () => {
    expect(await (await send('/widgets.json')).json()).toHaveLength(6);
    const { links } = await (await send('/widgets.json', json('POST', { name: 'Cam', price: 2.5 }))).json();
    expect(links.self).toBe(`${server.origin}/widgets/7.json`);
    expect(await (await send(links.self, json('PATCH', { price: 3 }))).json()).toMatchObject({ name: 'Cam', price: 3 });
    expect((await send(links.self, json('PUT', { price: -1 }))).status).toBe(422);
    expect((await send(links.self, { method: 'DELETE' })).status).toBe(204);
    const gone = await send(links.self);
    expect([gone.status, await gone.json()]).toEqual([404, { error: 'There is no such widget.' }]);
  });

  test('gives a data sheet only to a signed link', async () => {
    const [, href] = /href="([^"]*sheet[^"]*)"/.exec(await (await send('/widgets/1')).text());
    const link = href.replaceAll('&#38;', '&');
    expect(await (await send(link)).text()).toContain('Left-handed sprocket');
    expect((await send(link.replace('/1/', '/2/'))).status).toBe(403);
  });

  test('guards the back office, and rejects foreign forms', async () => {
    const as = (password) => ({ headers: { authorization: `Basic ${btoa(`admin:${password}`)}` } });
    const rejected = await send('/b%61ckoffice/logs', as('wrong'));
    expect([rejected.status, rejected.headers.get('www-authenticate')]).toEqual([401, expect.stringMatching(/^Basic/)]);
    expect((await send('/backoffice/logs', as('waymark'))).status).toBe(200);
    const forged = { method: 'POST', headers: { origin: 'https://other.example' } };
    expect((await send('/widgets/1?_method=DELETE', forged)).status).toBe(403);
  });

  test('serves each page in German too, and leads there from the English path', async () => {
    const headers = { authorization: `Basic ${btoa('admin:waymark')}` };
    const paths = {
      '/widgets': '/de/bauteile',
      '/widgets/create': '/de/bauteile/neu',
      '/widgets/1': '/de/bauteile/1',
      '/widgets/1/edit': '/de/bauteile/1/bearbeiten',
      '/prices': '/de/preise',
      '/backoffice/logs': '/de/verwaltung/protokoll',
    };
    for (const [english, german] of Object.entries(paths)) {
      expect((await send(`/de${english}`)).headers.get('location')).toBe(server.origin + german);
      expect(await (await send(english, { headers })).text()).toContain(`href="${server.origin}${german}" lang="de"`);
      expect(await (await send(german, { headers })).text()).toContain(`href="${server.origin}${english}" lang="en"`);
    }
    expect((await send('/de/verwaltung/protokoll')).status).toBe(401);
  });

  test('adds one widget for a form that is sent twice at once, and another if its fields differ', async () => {
    const add = async (name) => {
      const body = new URLSearchParams({ formId: 'a', name, price: '1' });
      return (await send('/widgets', { method: 'POST', body })).headers.get('location');
    };
    const [first, second, other] = await Promise.all([add('Twin'), add('Twin'), add('Other')]);
    expect([first === second, first === other]).toEqual([true, false]);
    expect(await (await send('/widgets.json?q=Twin')).json()).toHaveLength(1);
  });

  test('saves only one of two edits of the same version', async () => {
    const save = async (price) => {
      const body = new URLSearchParams({ version: '1', name: 'Cog', price });
      return { price, status: (await send('/widgets/6/edit', { method: 'POST', body })).status };
    };
    const [saved, rejected] = (await Promise.all([save(1), save(2)])).sort((a, b) => a.status - b.status);
    expect([saved.status, rejected.status, (await save(saved.price)).status]).toEqual([303, 422, 303]);
    expect((await (await send('/widgets/6.json')).json()).price).toBe(saved.price);
    const log = await send('/backoffice/logs', { headers: { authorization: `Basic ${btoa('admin:waymark')}` } });
    expect((await log.text()).match(/Edited “Cog”/g)).toHaveLength(1);
  });

  test('shows its routes', async () => {
    expect((await (await send('/__routes?match=/widgets/1/edit')).json()).match.name).toBe('widgets.edit');
  });
});

test('without its development settings, the example hides its routes and admits no admin', async () => {
  const { origin, stop } = await startExample((command) => command.replaceAll(/--env-file=\S+/g, ''));
  try {
    expect((await fetch(`${origin}/__routes`)).status).toBe(404);
    const headers = { authorization: `Basic ${btoa('admin:undefined')}` };
    expect((await fetch(`${origin}/backoffice/logs`, { headers })).status).toBe(401);
    const withKey = { method: 'DELETE', headers: { authorization: 'Bearer undefined' } };
    expect((await fetch(`${origin}/api/widgets/1`, withKey)).status).toBe(401);
  } finally {
    await stop();
  }
});

/** A database that has had only the first two migrations, and some use. Its trigger makes a log row fail. */
const OLDER_DATABASE = `
  ${readFileSync(join(ROOT, 'worker-example/migrations/0001_tables.sql'))}
  ${readFileSync(join(ROOT, 'worker-example/migrations/0002_seed.sql'))}
  CREATE TABLE d1_migrations (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT UNIQUE, applied_at TIMESTAMP);
  INSERT INTO d1_migrations (name) VALUES ('0001_tables.sql'), ('0002_seed.sql');
  INSERT INTO widgets (name, description, cents) VALUES ('Éclair', 'ШЕСТЕРНЯ ΣΟΦΟΣ İzmir, à 100%', 100), ('Unloggable', '', 100);
  INSERT INTO logs (message) VALUES ('Added “Éclair” at /widgets/7');
  CREATE TRIGGER fail BEFORE INSERT ON logs WHEN instr(NEW.message, 'Unloggable') BEGIN SELECT RAISE(ABORT, 'full'); END;
`;

describe('the example, started on an older database', () => {
  let server;
  let api;
  beforeAll(async () => {
    const file = join(project({ 'older.sql': OLDER_DATABASE }), 'older.sql');
    server = await startExample((start) => `wrangler d1 execute DB --local --file "${file}" && ${start}`);
    ({ api } = createClient(routes, { origin: server.origin, headers: { authorization: 'bearer development-key' } }));
  });
  afterAll(() => server?.stop());
  const send = (target, init) => fetch(new URL(target, server.origin), { redirect: 'manual', ...init });
  const form = (fields, headers) => ({ method: 'POST', body: new URLSearchParams(fields), headers });
  const kindOf = ({ status, headers }) => `${status} ${headers.get('content-type').split(';')[0]}`;
  const idsOf = ({ widgets }) => widgets.map(({ id }) => id);

  async function logged() {
    const page = await send('/backoffice/logs', { headers: { authorization: `basic ${btoa('admin:waymark')}` } });
    return Array.from((await page.text()).matchAll(/<span>(.*?)<\/span>/g), ([, message]) => message);
  }

  test('keeps its log, and shows it to `authorization: basic`', async () => {
    expect(await logged()).toEqual(['Added “Éclair” at /widgets/7', 'Opened the catalogue with six widgets']);
  });

  test.each(['éclair', 'ÉCLAIR', 'Éc', 'шестерня', 'σοφος', 'ΣΟΦΟΣ', 'İZMIR', 'À 100%', '%'])(
    'finds “Éclair” by %s',
    async (q) => {
      expect(await (await send(`/widgets.json?${new URLSearchParams({ q })}`)).json()).toMatchObject([{ id: 7 }]);
      expect(idsOf((await api.listWidgets({ query: { q } })).body)).toEqual([7]);
    },
  );

  test('takes a search with more letters than D1 binds values', async () => {
    const q = String.fromCodePoint(...Array.from({ length: 400 }, (_, at) => 0x100 + at));
    expect((await api.listWidgets({ query: { q } })).body).toEqual({ widgets: [], next: null });
  });

  test('pages its API by links that keep the search', async () => {
    const pages = [];
    for (let next = '/api/widgets?limit=2&q=the'; next && pages.length < 5; ) {
      const page = await (await send(next)).json();
      pages.push(idsOf(page));
      ({ next } = page);
    }
    expect(pages).toEqual([[1, 3], [6]]);
    expect((await api.listWidgets({ query: { limit: 8 } })).body.next).toBeNull();
    expect((await api.listWidgets({ query: { limit: 101 } })).body.issues).toMatchObject([{ path: ['limit'] }]);
  });

  test('keeps widgets through the typed client, and logs whose key it was', async () => {
    const added = await api.addWidget({ body: { name: ' Cam ', price: 19.99 } });
    expect([added.status, added.body]).toEqual([201, { id: 9, name: 'Cam', description: '', price: 19.99 }]);
    expect(added.response.headers.get('location')).toBe(`${server.origin}/api/widgets/9`);
    const params = { id: 9 };
    expect((await api.editWidget({ params, body: { price: 0.001 } })).status).toBe(422);
    await api.editWidget({ params, body: { price: 0 } });
    expect((await api.getWidget({ params })).body).toEqual({ ...added.body, price: 0 });
    expect((await api.deleteWidget({ params })).status).toBe(204);
    expect((await api.deleteWidget({ params })).body).toMatchObject({
      status: 404,
      detail: 'There is no such widget.',
    });
    expect((await api.editWidget({ params, body: {} })).status).toBe(404);
    expect((await logged()).slice(0, 3)).toEqual(
      ['Deleted', 'Edited', 'Added'].map((verb) => `${verb} “Cam” at /widgets/9, by stockroom`),
    );
  });

  test.each(['POST /api/widgets', 'PATCH /api/widgets/1', 'DELETE /api/widgets/1', 'PUT /api/widgets/1/photo'])(
    '%s needs a key',
    async (line) => {
      const [method, path] = line.split(' ');
      for (const authorization of ['', 'Bearer wrong', 'Bearer stockroom', 'development-key']) {
        const { status, headers } = await send(path, { method, headers: { authorization } });
        expect([status, headers.get('www-authenticate')]).toEqual([401, 'Bearer']);
      }
    },
  );

  test('keeps a photo, of a declared type and size', async () => {
    const params = { id: 1 };
    const png = (size) => Buffer.alloc(size, '89504e470d0a1a0a', 'hex');
    const upload = async (size, type, id = 1) =>
      (await api.setPhoto({ params: { id }, body: new Blob([png(size)], { type }) })).status;
    expect((await api.getPhoto({ params })).body.title).toBe('Not Found');
    expect([
      await upload(3, 'image/svg+xml'),
      await upload(3, 'image/png', 99),
      await upload(500_000, 'image/png'),
    ]).toEqual([415, 404, 204]);
    for (const text of ['No picture', '']) {
      expect((await api.setPhoto({ params, body: new Blob([text], { type: 'image/png' }) })).status).toBe(422);
    }
    const { response } = await api.getPhoto({ params });
    const bytes = await response.bytes();
    expect([kindOf(response), bytes.length, png(500_000).equals(bytes)]).toEqual(['200 image/png', 500_000, true]);
  });

  test('exports CSV in which names stay text', async () => {
    await api.editWidget({ params: { id: 2 }, body: { name: '=1+1', description: 'Say "when", twice' } });
    const { response } = await api.exportWidgets();
    const rows = (await response.text()).split('\r\n');
    expect([kindOf(response), rows[0], rows[2], rows.length]).toEqual([
      '200 text/csv',
      'id,name,description,price',
      `2,'=1+1,"Say ""when"", twice",99.00`,
      10,
    ]);
  });

  test('streams changes of price, and resumes after the last', async () => {
    const setPrice = (id, price) => api.editWidget({ params: { id }, body: { price } });
    const live = (await api.priceChanges()).body;
    await setPrice(3, 20);
    const { value: first } = await live.next();
    await live.return();
    await setPrice(4, 0.5);
    const resumed = (await api.priceChanges({ headers: { 'last-event-id': first.id } })).body;
    const { value: second } = await resumed.next();
    await resumed.return();
    expect([first.data, second.data]).toEqual([
      { id: 3, price: 20 },
      { id: 4, price: 0.5 },
    ]);
  });

  test('makes no change whose log row fails', async () => {
    const before = (await api.listWidgets()).body;
    expect(kindOf(await send('/widgets', form({ name: 'Unloggable', price: 1 })))).toBe('500 text/html');
    expect((await api.editWidget({ params: { id: 8 }, body: { price: 2 } })).status).toBe(500);
    expect((await api.deleteWidget({ params: { id: 8 } })).status).toBe(500);
    expect((await api.listWidgets()).body).toEqual(before);
  });

  test.each([
    ['GET /nowhere', '404 text/html'],
    ['GET /apiary', '404 text/html'],
    ['GET /widgets/99', '404 text/html'],
    ['GET /widgets/%ff', '400 text/html'],
    ['GET /widgets?q=a&q=b', '422 text/html'],
    ['GET /widgets/1/sheet.txt', '403 text/html'],
    ['GET /backoffice/logs', '401 text/html'],
    ['PUT /widgets', '405 text/html'],
    ['POST /widgets.json', '422 application/json'],
    ['GET /api', '404 application/problem+json'],
    ['GET /api/nowhere', '404 application/problem+json'],
    ['GET /api/widgets/99', '404 application/problem+json'],
    ['GET /api/widgets/one', '422 application/problem+json'],
    ['POST /api/widgets', '401 application/problem+json'],
    ['PUT /api/widgets', '405 application/problem+json'],
  ])('responds to %s with %s, under secure headers', async (line, kind) => {
    const [method, path] = line.split(' ');
    const response = await send(path, { method });
    expect(kindOf(response)).toBe(kind);
    expect(response.headers.has('allow')).toBe(response.status === 405);
    expect(response.headers.get('content-security-policy')).toContain("default-src 'self'");
  });

  test.each(['/widgets', '/widgets/1/edit'])('rejects blank fields at %s, and shows the form again', async (path) => {
    const response = await send(path, form({ name: '', description: '<kept>', price: '' }));
    const page = await response.text();
    expect([response.status, page.match(/(?<=role="alert">)[^<]*/g)]).toEqual([
      422,
      ['Give a name of up to 80 characters.', 'This is required.'],
    ]);
    expect(page).toContain(`action="${path}"`);
    expect(page).toContain('&#60;kept&#62;</textarea>');
  });

  test.each([{ origin: 'https://other.example' }, { origin: 'null' }, { 'sec-fetch-site': 'cross-site' }])(
    'rejects a form with %o',
    async (headers) => {
      expect(kindOf(await send('/widgets', form({ name: 'Forged', price: 1 }, headers)))).toBe('403 text/html');
    },
  );

  test("leads from the back office's old path to its new one", async () => {
    const { status, headers } = await send('/admin/logs?a=1');
    expect([status, new URL(headers.get('location'), server.origin).href]).toEqual([
      308,
      `${server.origin}/backoffice/logs?a=1`,
    ]);
  });

  test('serves a valid OpenAPI document of its API, which says where a key is needed', async () => {
    const document = await (await send('/api/openapi.json')).json();
    expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
    const operations = Object.values(document.paths).flatMap(Object.values);
    expect(
      Object.fromEntries(operations.map(({ operationId, security }) => [operationId, security.length > 0])),
    ).toEqual({
      'api.listWidgets': false,
      'api.getWidget': false,
      'api.addWidget': true,
      'api.editWidget': true,
      'api.deleteWidget': true,
      'api.exportWidgets': false,
      'api.getPhoto': false,
      'api.setPhoto': true,
      'api.priceChanges': false,
    });
  });
});

test("the example's migrations keep photos, and the ids from which a stream of prices resumes", () => {
  const folder = join(ROOT, 'worker-example/migrations');
  const migrations = readdirSync(folder)
    .sort()
    .map((file) => readFileSync(join(folder, file), 'utf8'));
  const db = new DatabaseSync(':memory:');
  db.exec(migrations.slice(0, 4).join(''));
  db.exec(`
    INSERT INTO photos VALUES (2, 'image/png', x'89');
    INSERT INTO price_changes VALUES (5, 1, 1250), (9, 3, 1875);
    DELETE FROM widgets WHERE id = 3;`);
  db.exec(migrations.slice(4).join(''));
  db.exec('UPDATE widgets SET cents = 1 WHERE id = 4');
  const rows = (query) => db.prepare(query).all().map(Object.values);
  expect(rows('SELECT id FROM widgets WHERE photo_version > 0')).toEqual([[2]]);
  expect(rows('SELECT id, widget_id, cents FROM changes ORDER BY id')).toEqual([
    [5, 1, 1250],
    [10, 4, 1],
  ]);
});

test("the example's script for the browser compiles", async () => {
  expect(await run(ROOT, 'tsc', '-p', 'worker-example/browser')).toMatchObject({ status: 0, stdout: '' });
});
