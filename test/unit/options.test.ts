/* Bundlers check no types, so every function that takes options must notice a mistyped one itself. */

import { expect, test } from 'vitest';
import { createRouter, defineRoutes, group, HttpError, resource } from 'waymark';
import { createClient } from 'waymark/client';
import { validator } from 'waymark/contract';
import { debugRoutes } from 'waymark/debug';
import {
  actionUrl,
  assetUrl,
  forwarded,
  redirect,
  redirectBack,
  secureAssetUrl,
  secureUrl,
  urlTo,
} from 'waymark/links';
import { behindProxy, cors } from 'waymark/middleware';
import { modelLinks } from 'waymark/models';
import { openApi } from 'waymark/openapi';
import { requireSignature, signedUrl } from 'waymark/signed';
import { contextOf, echo, ORIGIN } from '../support/app.ts';

const table = { home: 'GET /' };
const routes = defineRoutes(table);
const hosts = ['app.example'];
const info = { title: 'Routes', version: '1' };
const allow = () => true;
const qeury = { page: 2 };

test.each([
  ['defineRoutes', 'base', () => defineRoutes(table, { bsae: '/a' })],
  ['a route', 'meta', () => defineRoutes({ home: { route: 'GET /', mtea: {} } })],
  ['group', 'meta', () => group('/a', table, { mtea: {} })],
  ['resource', 'only', () => resource('/a', { olny: ['index'] })],
  ['createRouter', 'use', () => createRouter(routes, { home: echo }, { uses: [] })],
  ['HttpError', 'headers', () => new HttpError(401, 'No', { header: {} })],
  ['validator', 'maxBodyBytes', () => validator({ maxBodyByte: 1 })],
  ['createClient', 'origin', () => createClient(routes, { orgin: ORIGIN })],
  ["a client's call", 'query', () => createClient(routes, { fetch: () => new Response() }).home({ qeury })],
  ['openApi', 'servers', () => openApi(routes, { info, server: [] })],
  ['debugRoutes', 'path', () => debugRoutes({ allow, pth: '/a' })],
  ["debugRoutes' openapi", 'servers', () => debugRoutes({ allow, openapi: { info, server: [] } })],
  ['forwarded', 'from', () => forwarded({ hosts, form: 'x-forwarded' })],
  ['behindProxy', 'from', () => behindProxy({ fetch: echo }, { hosts, form: 'forwarded' })],
  ['cors', 'credentials', () => cors({ origin: ORIGIN, credential: true })],
  ['modelLinks', 'shallow', () => modelLinks(routes, {}, { shalow: false })],
  ['a model', 'key', () => modelLinks(routes, { posts: { type: Date, kye: 'slug' } })],
  ['requireSignature', 'ignore', () => requireSignature({ secret: 's', ignored: [] })],
  ['signedUrl', 'methods', (c) => signedUrl(c, 'home', {}, { secret: 's', method: ['GET'] })],
  ['routes.routePath', 'query', () => routes.routePath('home', {}, { qeury })],
  ['routes.routeUrl', 'secure', () => routes.routeUrl('home', {}, { origin: ORIGIN, secrue: true })],
  ['c.routePath', 'hash', (c) => c.routePath('home', {}, { hahs: 'top' })],
  ['c.routeUrl', 'origin', (c) => c.routeUrl('home', {}, { orgin: ORIGIN })],
  ['redirect', 'status', (c) => redirect(c, 'home', {}, { staus: 301 })],
  ['redirectBack', 'status', (c) => redirectBack(c, '/', { staus: 301 })],
  ['actionUrl', 'query', (c) => actionUrl(c, echo, {}, { qeury })],
  ['urlTo', 'query', (c) => urlTo(c, 'a', [], { qeury })],
  ['secureUrl', 'query', (c) => secureUrl(c, 'a', [], { qeury })],
  ['assetUrl', 'query', (c) => assetUrl(c, 'a', { qeury })],
  ['secureAssetUrl', 'query', (c) => secureAssetUrl(c, 'a', { qeury })],
])('%s throws for a mistyped `%s`', async (_, meant, call) => {
  const c = await contextOf('/', { table });
  await expect(async () => call(c)).rejects.toThrow(`Did you mean "${meant}"?`);
});

test("a link's options may hold a wrapper's own keys, and those of other link functions", () => {
  expect(routes.routePath('home', {}, { hash: 'top', label: 'Home', class: 'nav', origin: ORIGIN, status: 301 })).toBe(
    '/#top',
  );
});
