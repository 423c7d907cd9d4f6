/*
 * Runs a module that was written for a bundler, far enough to read its exports.
 */

import nodeModule from 'node:module';
import { resolve } from 'node:path';
import { createJiti, type JitiOptions } from 'jiti';
import { messageOf } from '../terminal.js';
import { CLOUDFLARE_MODULES } from './cloudflare-modules.js';
import { aliasOptions } from './path-aliases.js';
import { load } from './text-files.js';

const JSX_SOURCE = 'waymark-cli';
const element = (type: unknown, props: unknown) => ({ type, props });

/** Nothing is rendered here, so JSX needs no library: it makes plain objects. */
const JSX_MODULES = {
  [`${JSX_SOURCE}/jsx-runtime`]: { jsx: element, jsxs: element, Fragment: 'fragment' },
  [JSX_SOURCE]: { createElement: element },
};

let hasHooks = false;

/** Runs a module, and returns its exports. `subject` says what it is wanted for, such as "the table", for an error's advice. */
export async function importModule(file: string, subject: string): Promise<Record<string, unknown>> {
  const path = resolve(file);
  // What the module prints must not end up in the JSON that a script reads.
  const { write } = process.stdout;
  process.stdout.write = process.stderr.write.bind(process.stderr);
  try {
    addHooks();
    return Object(await createJiti(path, jitiOptions(path)).import(path));
  } catch (error) {
    throw new Error(`Could not load ${file}: ${describe(error, subject)}`);
  } finally {
    process.stdout.write = write;
  }
}

function addHooks(): void {
  if (hasHooks) return;
  hasHooks = true;
  if (nodeModule.registerHooks) nodeModule.registerHooks({ load });
  else nodeModule.register?.('./text-files.js', import.meta.url);
}

function jitiOptions(path: string): JitiOptions {
  const virtualModules = { ...JSX_MODULES, ...CLOUDFLARE_MODULES };
  const options = { fsCache: false, interopDefault: false, jsx: true, virtualModules, ...aliasOptions(path) };
  const { transform } = createJiti(path, { fsCache: false }).options;
  if (!transform) return options;
  // A file that names its own factory in a comment keeps it.
  const jsxFor = (source: string) =>
    /@jsx(?:Frag)?\s|@jsxRuntime\s+classic/.test(source) || { runtime: 'automatic', importSource: JSX_SOURCE };
  return { ...options, transform: (input) => transform({ ...input, jsx: jsxFor(input.source) as boolean }) };
}

function describe(error: unknown, subject: string): string {
  const problem = messageOf(error)
    .replace(/\nRequire stack.*/s, '')
    // Babel's advice is about a configuration that the user doesn't have.
    .replace(/If you already added the plugin.*for more info\./s, '')
    .replace(/\s+/g, ' ')
    .trim();
  const isWrongAnywhere = Object(error).name === 'RouteError' || problem.startsWith("Cannot find module '.");
  const advice = `If it needs a bundler, or a runtime other than Node, move ${subject} to a file that imports no handlers or views.`;
  return isWrongAnywhere ? problem : `${problem.replace(/\.$/, '')}. ${advice}`;
}
