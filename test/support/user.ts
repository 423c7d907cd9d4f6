import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inject } from 'vitest';
import { TOOL_ENV } from './servers.ts';

/** The Node that runs npm, which may be as old as 20. Scripts get a newer one from `node_modules`. */
export const USER_NODE = process.env.npm_node_execpath ?? process.execPath;

/** A new folder with these files, in which the packed waymark is installed. */
export function project(files) {
  const folder = mkdtempSync(join(inject('installed').folder, 'my app '));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

export function run(cwd, program, ...args) {
  return new Promise((resolve) => {
    execFile(program, args, { cwd, env: TOOL_ENV }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}
