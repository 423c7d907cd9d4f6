/*
 * The pages of the manual, and the code in them.
 */

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './servers.ts';

const docs = readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' });
export const PAGES = ['README.md', ...docs.filter((file) => file.endsWith('.md')).map((file) => `docs/${file}`)];

/** A page whose code imports the files of another page. */
const BUILDS_ON: Record<string, string> = { 'docs/recipes/testing.md': 'docs/recipes/features.md' };

/**
 * A page's TypeScript, by file name. Its samples are one module, except that a sample which opens with `// name.ts`
 * starts a file of that name. A sample marked `ts skip` needs a package that the project doesn't install, and is left out.
 */
export function samplesOf(page: string): Record<string, string> {
  const sources = BUILDS_ON[page] ? samplesOf(BUILDS_ON[page]) : {};
  let file = 'page.ts';
  for (const [, sample = ''] of readFileSync(join(ROOT, page), 'utf8').matchAll(/^```ts\n(.*?)^```/gms)) {
    file = /^\/\/ ([\w/.-]+\.ts)/.exec(sample)?.[1] ?? file;
    sources[file] = (sources[file] ?? '') + sample;
  }
  return sources;
}
