import { mkdir } from 'node:fs/promises';
import { dirname, extname, relative, sep } from 'node:path';
import type { CommandResult, Options } from '../arguments.js';
import { fileProblem, readIfThere, replaceFile } from '../files.js';
import { loadExport } from '../table/load-table.js';
import { counted, safeJson, safeLines } from '../terminal.js';
import { FIRST_LINE, moduleText } from './module-text.js';
import { type GeneratedTable, generate } from './table-data.js';

const LANGUAGES: Record<string, 'ts' | 'js'> = { '.ts': 'ts', '.mts': 'ts', '.js': 'js', '.mjs': 'js' };

/** `waymark client`. */
export async function writeClient({ from, out, only: given = [], check, json }: Options): Promise<CommandResult> {
  if (!out) throw new Error('client needs --out, the module to write, such as --out web/routes.ts.');
  const language = LANGUAGES[extname(out)];
  if (!language || /\.d\.m?ts$/.test(out))
    throw new Error(`--out is a module's file, such as web/routes.ts or web/routes.js, not "${out}".`);
  const earlier = await readEarlier(out);

  const { table, file, exportName } = await loadExport(from);
  const only = [...new Set(given)].sort();
  const generated = generate(table, only);
  const text = moduleText(generated, { specifier: specifierFor(file, out), exportName, only }, language);
  const wasCurrent = earlier === text;
  // To write the same text again would only set off a file watcher.
  if (!check && !wasCurrent) await write(out, text);

  const lines = check ? checkLines(out, earlier, wasCurrent) : writeLines(out, generated, wasCurrent);
  return {
    output: json ? safeJson({ out, routes: generated.routeCount, wasCurrent }, 2) : safeLines(lines),
    exitCode: check && !wasCurrent ? 1 : 0,
  };
}

/** The text of the module that is there, with the line ends and without the byte-order mark that Git or an editor may have added. */
async function readEarlier(out: string): Promise<string | undefined> {
  const bytes = await readIfThere(out);
  const text = bytes
    ?.toString('utf8')
    .replace(/^\uFEFF/, '')
    .replaceAll('\r\n', '\n');
  if (!text || text.includes(FIRST_LINE)) return text;
  throw new Error(`${out} was not written by waymark client, so it is left alone. Give another --out, or delete it.`);
}

function specifierFor(file: string, out: string): string {
  const path = relative(dirname(out), file).replaceAll(sep, '/');
  return path.startsWith('../') ? path : `./${path}`;
}

async function write(out: string, text: string): Promise<void> {
  await mkdir(dirname(out), { recursive: true }).catch((error) => Promise.reject(fileProblem('write', out, error)));
  await replaceFile(out, text);
}

function checkLines(out: string, earlier: string | undefined, wasCurrent: boolean): string[] {
  if (wasCurrent) return [`${out} is up to date.`];
  return [`${out} is ${earlier === undefined ? 'missing' : 'out of date'}. Run this command without --check.`];
}

function writeLines(out: string, { routeCount, fullMatcherFor }: GeneratedTable, wasCurrent: boolean): string[] {
  const lines = [`${wasCurrent ? `${out} is up to date` : `Wrote ${out}`}, with ${counted(routeCount, 'route')}.`];
  if (fullMatcherFor !== undefined) lines.push(`It imports the full matcher, for the links of "${fullMatcherFor}".`);
  return lines;
}
