import { describe, expect, test } from 'vitest';
import { createRouter, defineRoutes, encodeQuery } from 'waymark';
import { client, expectRouteError, handlersFor } from '../../../support/app.ts';

class ObjectId {
  toString() {
    return '507f/1f77';
  }
}
const date = new Date('2026-01-02T03:04:05Z');

describe.each(['/a/:id', '/a/:id{.json}?'])('a param of %s', (route) => {
  const { routePath } = defineRoutes({ route });

  test('may be a date, or an object with its own text', () => {
    expect(routePath('route', { id: date })).toBe('/a/2026-01-02T03%3A04%3A05.000Z');
    expect(routePath('route', [new ObjectId()])).toBe('/a/507f%2F1f77');
    expect(routePath('route', { id: { toString: () => 'own' } })).toBe('/a/own');
  });

  test.each([{}, Object.create(null), new (class Row {})(), new Map(), new Date(Number.NaN), Promise.resolve(1)])(
    'may not be an object with none (%#)',
    (id) => expectRouteError(() => routePath('route', { id }), 'bad-param', /"id"/),
  );
});

describe('a query', () => {
  const form = new FormData();
  form.append('a', '1');
  form.append('a', '2');

  test.each([
    [new Map([['a', [1, 2]]]), 'a=1&a=2'],
    [form, 'a=1&a=2'],
    [Object.entries({ a: 1, b: null, c: true }), 'a=1&c=true'],
    [{ since: date, ids: [new ObjectId()] }, 'since=2026-01-02T03%3A04%3A05.000Z&ids=507f%2F1f77'],
    [{ f: { tag: ['a', 'b'], range: { max: 2 } } }, 'f%5Btag%5D=a&f%5Btag%5D=b&f%5Brange%5D%5Bmax%5D=2'],
    [{ sort: [{ by: 'a' }, { by: 'b' }] }, 'sort%5B0%5D%5Bby%5D=a&sort%5B1%5D%5Bby%5D=b'],
  ])('is written out (%#)', (query, text) => expect(encodeQuery(query)).toBe(text));

  const upload = new FormData();
  upload.append('file', new File(['x'], 'x.txt'));
  const circle = {};
  circle.again = circle;

  test.each([
    { n: Number.NaN },
    { n: [1, Number.POSITIVE_INFINITY] },
    { when: new Date(Number.NaN) },
    { run: () => {} },
    { set: new Set([1]) },
    { filter: {} },
    upload,
    circle,
    'a=1',
    new Set(['a']),
  ])('drops nothing in silence (%#)', (query) => expectRouteError(() => encodeQuery(query), 'bad-param'));
});

describe('carry', () => {
  const table = { post: 'GET /:lang(en|de)?/posts/:id', shop: 'GET /:lang(en|de)/shop', health: 'GET /health' };
  const routes = defineRoutes(table, { carry: ['lang'] });
  const linkAt = async (path, makeLink) => {
    const handlers = handlersFor(table, (c) => new Response(makeLink(c)));
    const onError = (error) => new Response(error.code);
    return (await client(createRouter(routes, handlers, { onError }))(path)).text();
  };

  test.each([
    ['/de/posts/1', (c) => c.routePath('post', { id: 2 }), '/de/posts/2'],
    ['/de/posts/1', (c) => c.routeUrl('shop'), 'http://myapp.dev/de/shop'],
    ['/de/posts/1', (c) => c.routePath('post', [undefined, 2]), '/de/posts/2'],
    ['/de/posts/1', (c) => c.routePath('post', { lang: 'en', id: 2 }), '/en/posts/2'],
    ['/de/posts/1', (c) => c.routePath('post', { lang: null, id: 2 }), '/posts/2'],
    ['/de/posts/1', (c) => c.routePath('health'), '/health'],
    ['/posts/1', (c) => c.routePath('post', { id: 2 }), '/posts/2'],
    ['/de/posts/1', (c) => c.routePath('post'), 'missing-param'],
    ['/de/posts/1', (c) => c.routePath('shop', { lang: null }), 'missing-param'],
    ['/health', (c) => c.routePath('shop'), 'missing-param'],
    ['/de/posts/1', () => routes.routePath('post', { id: 2 }), '/posts/2'],
  ])('at %s, link %# is right', async (path, makeLink, expected) => {
    expect(await linkAt(path, makeLink)).toBe(expected);
  });
});
