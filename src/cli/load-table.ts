import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { createJiti } from 'jiti';
import { createTable, TABLE, type Table } from '../extras/core.js';

const EXTENSIONS = ['.ts', '.mts', '.tsx', '.js', '.mjs'];
const USUAL_PLACES = ['src/routes', 'app/routes', 'routes'];

/** The table that a module exports. Without `from`, the module is looked for in the usual places. */
export async function loadTable(from: string | undefined): Promise<Table> {
  const file = (from ? [from] : USUAL_PLACES).flatMap(spellings).find(isFile);
  if (!file) {
    throw new Error(
      from ? `${from} is no file.` : 'Found no routes.ts or routes.js in src/, app/ or here; give --from or --url.',
    );
  }
  // The module may have used another release of waymark, so only what it gave to `defineRoutes` is taken over.
  const { table, base } = pickTable(await importModule(file), file);
  return createTable(table, base);
}

function spellings(path: string): string[] {
  return [path, ...[path, `${path}/index`].flatMap((stem) => EXTENSIONS.map((extension) => stem + extension))];
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

async function importModule(file: string): Promise<Record<string, unknown>> {
  const path = resolve(file);
  // What the module prints must not end up in the JSON that a script reads.
  const { write } = process.stdout;
  process.stdout.write = process.stderr.write.bind(process.stderr);
  try {
    const jiti = createJiti(path, { fsCache: false, interopDefault: false, jsx: true, tsconfigPaths: true });
    return Object(await jiti.import(path));
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    throw new Error(`Could not load ${file}: ${message.split('\nRequire stack')[0]!.replace(/\s+/g, ' ').trim()}`);
  } finally {
    process.stdout.write = write;
  }
}

function pickTable(exports: Record<string, unknown>, file: string): Table {
  const tableIn = (value: unknown) => (value as { [TABLE]?: Table } | undefined)?.[TABLE];
  const preferred = tableIn(exports) ?? tableIn(exports.default) ?? tableIn(exports.routes);
  if (preferred) return preferred;
  const names = Object.keys(exports).filter((name) => tableIn(exports[name]));
  const tables = [...new Set(names.map((name) => tableIn(exports[name])!))];
  if (tables.length === 1) return tables[0]!;
  throw new Error(
    tables.length === 0
      ? `${file} exports no route table; export what defineRoutes() returns.`
      : `${file} exports several tables (${names.join(', ')}); export one as \`routes\`, or as the default.`,
  );
}
