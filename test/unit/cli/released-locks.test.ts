import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { defineRoutes } from 'waymark';
import { lockText, parseLock } from '../../../src/cli/lock/format.ts';
import { compareSchemas } from '../../../src/cli/schema-diff/compare-schemas.ts';
import { compare } from '../../../src/cli/url-diff/compare.ts';
import { tableOf } from '../../../src/core/table/table.ts';
import withoutSchemas, { withSchemas } from '../../fixtures/released-tables.js';

test.each([
  ['version-1-tracker.lock', withoutSchemas],
  ['version-2-tracker.lock', withSchemas],
])('%s opens whole, and its unchanged table has no finding', async (file, routes) => {
  const text = readFileSync(new URL(`../../fixtures/${file}`, import.meta.url), 'utf8');
  const [lock, table] = [parseLock(text, file), tableOf(routes)];
  expect(lockText(lock)).toBe(text);
  expect(compare(lock, table, 'redirect')).toEqual({ breaks: [], warnings: [] });
  expect(await compareSchemas(lock, table, [])).toEqual({ breaks: [], warnings: [] });

  const { breaks } = compare(lock, tableOf(defineRoutes({})), 'redirect');
  expect(new Set(breaks.map(({ route }) => route))).toEqual(new Set(table.byName.keys()));
});
