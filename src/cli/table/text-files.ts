import { readFileSync } from 'node:fs';
import type { LoadHookSync } from 'node:module';

const TEXT_FILE = /^file:.*\.(?:html?|txt|md|css|svg|xml|sql)$/i;

/** A module hook that makes a text file's content its default export, as wrangler does. */
export const load: LoadHookSync = (url, context, nextLoad) => {
  if (!TEXT_FILE.test(url)) return nextLoad(url, context);
  const source = `export default ${JSON.stringify(readFileSync(new URL(url), 'utf8'))};`;
  return { format: 'module', source, shortCircuit: true };
};
