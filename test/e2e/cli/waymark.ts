import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { expect, inject } from 'vitest';
import { TOOL_ENV } from '../../support/servers.ts';
import { run, USER_NODE } from '../../support/user.ts';

export const BIN = join(inject('installed').folder, 'node_modules/.bin/waymark');

/** Runs the installed command. */
export const waymark = (folder, ...args) => run(folder, USER_NODE, BIN, ...args);

export function waymarkWithInput(cwd, input, ...args) {
  return new Promise((resolve) => {
    const done = (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr });
    execFile(USER_NODE, [BIN, ...args], { cwd, env: TOOL_ENV }, done).stdin.end(input);
  });
}

export const moduleOf = (table, options = {}) =>
  `import { defineRoutes } from 'waymark';\nexport default defineRoutes(${JSON.stringify(table)}, ${JSON.stringify(options)});`;

export function expectOneLine({ status, stdout, stderr }, message) {
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(/^waymark: [^\n]+\n$/);
  expect(stderr).toMatch(message);
}
