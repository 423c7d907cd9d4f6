/*
 * Each link here was made by `signedUrl` of the release that it names, and opened there with this route and these params.
 * People hold links like them, so no row ever changes.
 */

import { expect, test } from 'vitest';
import { createRouter, defineRoutes, withMiddleware } from 'waymark';
import { requireSignature } from 'waymark/signed';
import { client, handlersFor } from '../../support/app.ts';

const table = {
  file: 'GET /files/:id',
  remove: 'DELETE /files/:id',
  tree: 'GET /tree/:path+',
  hook: '/hooks/:id',
  tenant: 'GET //:tenant.example.com/home',
  home: 'GET /',
};

const LINKS = [
  [
    'aedb150',
    'GET',
    'https://acme.example/files/7?signature=v1.Ob05bKI55ydQ2R1wttlhUM-_w_k37d5rWVkcApBG4E0',
    { name: 'file', params: { id: '7' } },
  ],
  [
    'aedb150',
    'DELETE',
    'https://acme.example/files/8?expires=4102444800&signature=v1.jra0CRVb6aw97Idqh-0fBncNVtIprR6boc4fGTXZOoo',
    { name: 'remove', params: { id: '8' } },
  ],
  [
    'aedb150',
    'GET',
    "https://acme.example/files/%C3%A9%2F%20%25%5E%7C'%5B1%5D?tag=b+c&tag=%C3%A9%2B&empty=&methods=card&signature=v1.luQ6TPWg52rbvZtrtG1HnU5H5Hn9xvoIR9OEMIWu9dI#top",
    { name: 'file', params: { id: "é/ %^|'[1]" } },
  ],
  [
    'aedb150',
    'GET',
    'http://localhost:8787/tree/a%20b/c.txt?ids=1&ids=2&signature=v1.Ns1N4_2dLx83IGUcuBA0BsPtPiK2ujIbUUMATVAa0fs',
    { name: 'tree', params: { path: 'a b/c.txt' } },
  ],
  [
    'aedb150',
    'PUT',
    'https://acme.example/hooks/x?_method=PUT&utm_source=mail&signature=v1.Ox-XviYbdy65Jv5dJcXCPYpwZpH7axHow5W_T-u4AeA',
    { name: 'hook', params: { id: 'x' } },
  ],
  [
    'aedb150',
    'GET',
    'https://ann.example.com/home?signature=v1.FK96Jr3fgrtNZlynRfCj6BFira17dhVE4r62nn5vBW0',
    { name: 'tenant', params: { tenant: 'ann' } },
  ],
  [
    'aedb150',
    'GET',
    'https://acme.example/?expires=4102444800&signature=v1.XJdSSSD4t1-T2xImkvRan8Oa3SZhseHTCkgIzEMc-u8',
    { name: 'home', params: {} },
  ],
  [
    'b8b07d1',
    'GET',
    'https://acme.example/files/7?signature=v1.-lRnUBMIylk7NxkK5zYk_4HR06GbijgABRnIB7-kw8c',
    { name: 'file', params: { id: '7' } },
  ],
  [
    'b8b07d1',
    'DELETE',
    'https://acme.example/files/8?expires=4102444800&signature=v1.0JN5vD4fIH3SV5nI8PX7KQv0vrD3Yj6n-V4y3E-AYwc',
    { name: 'remove', params: { id: '8' } },
  ],
  [
    'b8b07d1',
    'GET',
    "https://acme.example/files/%C3%A9%2F%20%25%5E%7C'%5B1%5D?tag=b+c&tag=%C3%A9%2B&empty=&methods=card&signature=v1.hSAz4U089pqTfn9iZgUEgkuuS2ZB6T-eCJVSwMFmKKc#top",
    { name: 'file', params: { id: "é/ %^|'[1]" } },
  ],
  [
    'b8b07d1',
    'GET',
    'http://localhost:8787/tree/a%20b/c.txt?filter%5Bon%5D=true&ids=1&ids=2&signature=v1.yd2jtIyrC-kdxzYK9d_HO4Ks8QAXXxJ_4F-QC8c9KT8',
    { name: 'tree', params: { path: 'a b/c.txt' } },
  ],
  [
    'b8b07d1',
    'PUT',
    'https://acme.example/hooks/x?_method=PUT&utm_source=mail&signature=v1.lPV1puLQb-Q9SEZ_CZdF5TgbpZvBcLE2kB6lBM9ME-U',
    { name: 'hook', params: { id: 'x' } },
  ],
  [
    'b8b07d1',
    'GET',
    'https://ann.example.com/home?signature=v1.rmX_KVLe0LxN-OgxBHEfiVXZcpF5HPluLH-TABWl_NQ',
    { name: 'tenant', params: { tenant: 'ann' } },
  ],
  [
    'b8b07d1',
    'GET',
    'https://acme.example/?expires=4102444800&signature=v1.wwixH7QOjQH-BT2qweBQKTs-9iq4PdaI5y8rs57eRxU',
    { name: 'home', params: {} },
  ],
];

test.each(LINKS)('a link of %s still opens: %s %s', async (release, method, url, reached) => {
  const handlers = withMiddleware([requireSignature({ secret: `made by ${release}` })], handlersFor(table));
  const send = client(createRouter(defineRoutes(table), handlers));
  expect(await (await send(url, { method })).json()).toEqual(reached);
  expect((await send(url.replace('?', '?more=1&'), { method })).status).toBe(403);
});
