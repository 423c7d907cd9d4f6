import { expect, test } from 'vitest';
import { minified } from '../support/one-route.ts';

const BROWSER = { conditions: [], platform: 'browser' };
const TABLE = `import { defineRoutes } from 'waymark';
  export const routes = defineRoutes({ item: 'GET /items/:id' });`;
const WITH_CLIENT = `${TABLE}
  import { createClient } from 'waymark/client';
  export const api = createClient(routes);`;

test('the client adds under 1,500 bytes to a table, and neither the router nor the validator', async () => {
  const [table, both] = await Promise.all([minified(TABLE, BROWSER), minified(WITH_CLIENT, BROWSER)]);
  expect(both.size - table.size).toBeLessThan(1500);
  // The last two read a JSON Schema, which the client must do just as the server does.
  expect(both.files.filter((file) => !table.files.includes(file)).sort()).toEqual([
    'dist/extras/client/create-client.js',
    'dist/extras/client/write.js',
    'dist/extras/contract/convert.js',
    'dist/extras/contract/place.js',
  ]);
  expect(both.files.filter((file) => file.startsWith('dist/router'))).toEqual([]);
});
