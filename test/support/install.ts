import { execFileSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from './servers.ts';

const DEPENDENCIES = [
  '@eslint-community/regexpp',
  'csv-parse',
  'eventsource-parser',
  'get-tsconfig',
  'jiti',
  'resolve-pkg-maps',
  'saxes',
  'urlpattern-polyfill',
  'xmlchars',
];

/** Packs waymark and installs it into an empty folder, as a user would. Tests get `{ folder, tarball }`. */
export default function install({ provide }) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'waymark user ')));
  const npm = (cwd, ...args) =>
    execFileSync('npm', [...args, '--ignore-scripts', '--silent'], { cwd, encoding: 'utf8' });
  // The dependencies are packed too, so that the tests need no network.
  const tarballs = ['.', ...DEPENDENCIES.map((name) => `./node_modules/${name}`)].map((source) =>
    join(folder, npm(ROOT, 'pack', source, '--pack-destination', folder).trim().split('\n').at(-1)),
  );
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  npm(folder, 'install', '--offline', '--no-audit', ...tarballs);
  provide('installed', { folder, tarball: tarballs[0] });
  return () => rmSync(folder, { recursive: true, force: true });
}
