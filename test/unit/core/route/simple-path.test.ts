/* A prefix is parsed once for all its routes, and what follows it on first use. No mistake may slip through for that. */

import { expect, test } from 'vitest';
import { defineRoutes, group } from 'waymark';

const LANG = '/:lang(en|de)?';

test.each([
  [`${LANG}/posts/:lang`, /two params are named "lang"/],
  ['//:shop.example.com/shops/:shop', /two params are named "shop"/],
  [`${LANG}/:id/:id`, /two params are named "id"/],
  ['/:lang(en|(de))/posts', /captures of its own/],
  ['{/:lang(en|de)/posts', /never closed/],
  ['/posts?/all', /has no query/],
  ['//exämple.com/posts', /must be ASCII/],
  [`${'/a/(b)'.repeat(40)}${Array.from({ length: 60 }, (_, at) => `/:p${at}`).join('')}`, /at most 128 parts/],
])('%s throws in defineRoutes, each time', (pattern, message) => {
  for (const name of ['first', 'second']) {
    expect(() => defineRoutes({ [name]: pattern })).toThrow(new RegExp(`"${name}".*${message.source}`));
  }
});

test('a route under a prefix repeats one that is written another way', () => {
  const define = () => defineRoutes({ plain: `${LANG}/posts/:id`, braced: `${LANG}/posts{/:slug}` });
  expect(define).toThrow(/it repeats "plain"/);
});

test("routes under one prefix keep their own params, after the prefix's", () => {
  const routes = defineRoutes({ site: group(`//:shop.example.com${LANG}`, { post: '/p/:id', user: '/u/:language' }) });
  expect(routes.listRoutes().map(({ params }) => params)).toEqual([
    ['shop', 'lang', 'id'],
    ['shop', 'lang', 'language'],
  ]);
  expect(routes.findRoute('https://a.example.com/p/7').params).toEqual({ shop: 'a', id: '7' });
  expect(routes.findRoute('https://a.example.com/de/u/x').params).toEqual({ shop: 'a', lang: 'de', language: 'x' });
});
