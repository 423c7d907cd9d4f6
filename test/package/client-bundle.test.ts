import { expect, test } from 'vitest';
import { minified } from '../support/one-route.ts';

const BROWSER = { conditions: [], platform: 'browser' };
const TABLE = `import { defineRoutes } from 'waymark';
  export const routes = defineRoutes({ item: 'GET /items/:id' });`;
const WITH_CLIENT = `${TABLE}
  import { createClient } from 'waymark/client';
  export const api = createClient(routes);`;

test('the client brings neither the router nor the validator, and adds under 5,500 bytes to a table', async () => {
  const [table, both] = await Promise.all([minified(TABLE, BROWSER), minified(WITH_CLIENT, BROWSER)]);
  expect(both.size - table.size).toBeLessThan(5500);
  // `shared/` has the operation model and the schema reader, which the client must use just as the server does.
  const added = both.files.filter((file) => !table.files.includes(file));
  expect(added.filter((file) => !/^dist\/extras\/(?:client|shared)\//.test(file))).toEqual([]);
  expect(both.files.filter((file) => file.startsWith('dist/router'))).toEqual([]);
});

test('sending a request and reading its response needs no schema reader', async () => {
  const sources = ['request', 'response'].map((name) => `export * from './dist/extras/client/${name}.js';`);
  const { files } = await minified(sources.join(''), BROWSER);
  expect(files).toContain('dist/link/query.js');
  expect(files.filter((file) => /schema|operation|guide/.test(file))).toEqual([]);
});
