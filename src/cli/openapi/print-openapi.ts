import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { routesOf } from '../../core/table/table.js';
import { type OpenApiOptions, openApi } from '../../openapi/index.js';
import { isObject, type Json } from '../../schema/json.js';
import type { CommandResult, Options } from '../arguments.js';
import { decodeAll, fileProblem } from '../files.js';
import { importModule } from '../table/import-module.js';
import { findModule, loadTable } from '../table/load-table.js';
import { messageOf, safeJson } from '../terminal.js';
import { undefinedReferences } from './undefined-references.js';

/** `waymark openapi`. */
export async function printOpenApi({ from, options: file }: Options): Promise<CommandResult> {
  const table = await loadTable(from);
  const given = file ? await readOptions(file) : {};
  if (given.info !== undefined && !isObject(given.info))
    throw new Error(`In ${file}, \`info\` must be an object, such as { title, version }.`);
  const info = { ...(await defaultInfo(process.cwd())), ...given.info };
  const document = openApi(routesOf(table), { ...given, info } as OpenApiOptions);
  return { output: safeJson(document, 2), warnings: undefinedReferences(document), exitCode: 0 };
}

async function readOptions(file: string): Promise<Json> {
  const isJson = /\.json$/i.test(file);
  const options = isJson ? await readJson(file) : (await importModule(findModule(file), 'the options')).default;
  if (isObject(options)) return options;
  throw new Error(`${file} must ${isJson ? 'hold' : 'export as its default'} an object such as { info, servers }.`);
}

/** The title, version and description in the nearest package.json. */
async function defaultInfo(folder: string): Promise<Json> {
  const file = join(folder, 'package.json');
  if (!existsSync(file) && dirname(folder) !== folder) return defaultInfo(dirname(folder));
  const { name, version, description } = Object(existsSync(file) && (await readJson(file)));
  const text = (value: unknown) => (typeof value === 'string' && value) || undefined;
  return { title: text(name) ?? 'API', version: text(version) ?? '0.0.0', description: text(description) };
}

async function readJson(file: string): Promise<unknown> {
  const bytes = await readFile(file).catch((error) => Promise.reject(fileProblem('read', file, error)));
  const text = decodeAll(bytes, file);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Error(`${file} is not valid JSON: ${messageOf(error)}.`);
  }
}
