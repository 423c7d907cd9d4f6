/*
 * The last release as a subject. It is built from git history, once, into the benchmark's folder.
 */

import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'esbuild';
import { ROOT, TOOL_ENV } from '../test/support/servers.ts';

export const RELEASE = 'e28e561';

const FOLDER = join(ROOT, '.scratch/bench', RELEASE);
const BUILT = join(FOLDER, 'built');

export function buildRelease(): void {
  if (existsSync(BUILT)) return;
  const archive = readArchive();
  mkdirSync(FOLDER, { recursive: true });
  execFileSync('tar', ['-x'], { cwd: FOLDER, input: archive });
  execFileSync('tsc', ['--noCheck'], { cwd: FOLDER, env: TOOL_ENV, stdio: 'inherit' });
  writeFileSync(BUILT, '');
}

function readArchive(): Buffer {
  try {
    const files = ['src', 'package.json', 'tsconfig.json'];
    return execFileSync('git', ['archive', RELEASE, ...files], { cwd: ROOT, maxBuffer: 2 ** 26, stdio: 'pipe' });
  } catch {
    throw new Error(
      `The benchmark compares with the commit ${RELEASE}, which git can't find here. In a shallow clone, run \`git fetch --unshallow\`. Or pass --no-release`,
    );
  }
}

/** Makes a bundle's imports of waymark lead to the release. */
export const fromRelease: Plugin = {
  name: 'release',
  setup(build) {
    build.onResolve({ filter: /^waymark(\/|$)/ }, ({ path, kind, resolveDir }) =>
      resolveDir === FOLDER ? undefined : build.resolve(path, { kind, resolveDir: FOLDER }),
    );
  },
};
