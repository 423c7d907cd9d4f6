/* Two outside tools judge the documents, offline. Each catches faults that the other misses. */

import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Validator } from '@seriousme/openapi-schema-validator';
import { afterAll, expect, test } from 'vitest';
import { defineRoutes } from 'waymark';
import { openApi } from 'waymark/openapi';
import { routes as example } from '../../../worker-example/routes.ts';
import { githubRoutes } from '../../support/github.ts';
import { TOOL_ENV } from '../../support/servers.ts';
import { routes as awkward } from '../../unit/openapi/awkward.ts';

const github = defineRoutes(
  Object.fromEntries(githubRoutes().map(({ name, method, path }) => [name, `${method} ${path}`])),
);

// A table can't know which schemes its own `openapi.security` keys name, so each that is named is declared.
function documentOf(routes) {
  const info = { title: 'Judged', version: '1.0.0' };
  const operations = Object.values(openApi(routes, { info }).paths).flatMap(Object.values);
  const names = operations.flatMap((operation) => operation.security ?? []).flatMap(Object.keys);
  const securitySchemes = Object.fromEntries(names.map((name) => [name, { type: 'http', scheme: 'bearer' }]));
  return openApi(routes, { info, components: { securitySchemes } });
}

const documents = { example: documentOf(example), github: documentOf(github), awkward: documentOf(awkward) };
const folder = mkdtempSync(join(tmpdir(), 'waymark-openapi-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** The errors under Redocly's recommended rules, which it uses where it finds no settings. */
function redoclyErrors(document) {
  writeFileSync(join(folder, 'openapi.json'), JSON.stringify(document));
  const env = { ...TOOL_ENV, REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true' };
  const options = { cwd: folder, env, encoding: 'utf8', maxBuffer: 2 ** 26 };
  const { stdout } = spawnSync('redocly', ['lint', 'openapi.json', '--format=json', '--max-problems=100000'], options);
  return JSON.parse(stdout)
    .problems.filter(({ severity }) => severity === 'error')
    .map(({ ruleId, message, location }) => `${ruleId} at ${location[0].pointer}: ${message}`);
}

test.each(Object.keys(documents))('both judges accept the document for the %s table', async (name) => {
  const document = documents[name];
  expect(Object.keys(document.paths).length).toBeGreaterThan(5);
  expect(redoclyErrors(document)).toEqual([]);
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
});

test('both judges reject a document that has lost a schema', async () => {
  const broken = structuredClone(documents.awkward);
  delete broken.components.schemas.User;
  expect(redoclyErrors(broken)).not.toEqual([]);
  expect((await new Validator().validate(broken)).valid).toBe(false);
});
