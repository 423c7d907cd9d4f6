import { beforeAll, describe, expect, test } from 'vitest';
import { BUNDLERS, bundlePage, generateTable, PAGES } from '../../support/client-pages.ts';
import { minified } from '../../support/one-route.ts';

const BROWSER = { conditions: [], platform: 'browser' };
const TABLE = `import { defineRoutes } from 'waymark';
  export const routes = defineRoutes({ item: 'GET /items/:id' });`;
const WITH_CLIENT = `${TABLE}
  import { createClient } from 'waymark/client';
  export const api = createClient(routes);`;

// This guards which code a client from the real table brings: its own and `schema/`, and nothing of the router or the
// validator. It doesn't list the files in those two folders. The size is only a ceiling that catches a large accident:
// this client has the whole schema reader, and a page that wants few bytes uses a generated table, which is tested below.
test('the client brings neither the router nor the validator, and adds under 10,000 bytes to a table', async () => {
  const [table, both] = await Promise.all([minified(TABLE, BROWSER), minified(WITH_CLIENT, BROWSER)]);
  expect(both.size - table.size).toBeLessThan(10_000);
  // `schema/` has the operation model and the schema reader, which the client must use just as the server does.
  const added = both.files.filter((file) => !table.files.includes(file));
  expect(added.filter((file) => !/^dist\/(?:client|schema)\//.test(file))).toEqual([]);
  const serverOnly = /^dist\/(?:core\/router|schema\/(?:run|input-error|text\/(?:fields|lines|multipart)))/;
  expect(both.files.filter((file) => serverOnly.test(file))).toEqual([]);
});

describe('a page that makes one call through a generated table of twenty routes', () => {
  beforeAll(generateTable);

  test.each(Object.keys(BUNDLERS))(
    'bundled by %s, it has no library, parser, index or schema reader',
    async (bundler) => {
      const { files, size } = await bundlePage(PAGES['the generated table'], bundler);
      expect(files).toContainEqual(expect.stringContaining('dist/core/link/query.js'));
      const unwanted =
        /node_modules|dist\/core\/(?:router|table)|dist.*(?:parse|tree|automaton|ranking|alias|schema\/reader|guide|event)/;
      expect(files.filter((file) => unwanted.test(file))).toEqual([]);
      expect(size).toBeLessThan(10_000);
    },
  );
});
