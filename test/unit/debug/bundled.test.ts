/*
 * `src/debug/page/bundled.ts` is made from `src/debug/page/browser/`. This test fails if it is out of date, and
 * `npm run build:page` runs the test in the mode that writes it.
 */

import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { ROOT } from '../../support/servers.ts';

const PAGE = join(ROOT, 'src/debug/page');

async function bundled(file) {
  const entryPoints = [join(PAGE, 'browser', file)];
  const { outputFiles } = await build({ entryPoints, bundle: true, minify: true, format: 'esm', write: false });
  return JSON.stringify(outputFiles[0].text);
}

test("the page's bundled script and style are up to date", async () => {
  const module = `// Written by \`npm run build:page\`, from the files in browser/. Edit those, and not this one.
// They are strings, since an app's bundler would rewrite functions, and add helpers that the page lacks.

export const SCRIPT: string = ${await bundled('main.ts')};

export const STYLE: string = ${await bundled('style.css')};
`;
  await expect(module, 'Run `npm run build:page`').toMatchFileSnapshot(join(PAGE, 'bundled.ts'));
});
