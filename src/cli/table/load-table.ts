import { statSync } from 'node:fs';
import type { AnyRoutes } from '../../core/route/types.js';
import { createTable, TABLE, type Table, tableOf } from '../../core/table/table.js';
import { importModule } from './import-module.js';

const EXTENSIONS = ['.ts', '.mts', '.tsx', '.js', '.mjs', '.jsx'];
const USUAL_PLACES = ['src/routes', 'app/routes', 'routes'];

/** The table that a module exports. Without `from`, the module is looked for in the usual places. */
export async function loadTable(from: string | undefined): Promise<Table> {
  return (await loadExport(from)).table;
}

/** The table, with its module's file and the name that it is exported by. */
export async function loadExport(
  from: string | undefined,
): Promise<{ table: Table; file: string; exportName: string }> {
  const file = findModule(from);
  const exports = await importModule(file, 'the table');
  const picked = pickTable(exports, file);
  const exportName = Object.keys(exports).find((name) => Object(exports[name])[TABLE] === picked) ?? 'default';
  // The module may have used another release of waymark, so only what it gave to `defineRoutes` is taken over.
  return { table: createTable(picked.table, picked.base, picked), file, exportName };
}

export function findModule(from: string | undefined): string {
  const file = (from ? [from] : USUAL_PLACES).flatMap(candidateFiles).find(isFile);
  if (!file) {
    throw new Error(
      from
        ? `Could not find the module ${from}; check its path.`
        : 'Found no routes.ts or routes.js in src/, app/ or here; give --from or --url.',
    );
  }
  return file;
}

function candidateFiles(path: string): string[] {
  return [path, ...[path, `${path}/index`].flatMap((stem) => EXTENSIONS.map((extension) => stem + extension))];
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function pickTable(exports: Record<string, unknown>, file: string): Table {
  const tableIn = (value: unknown) => (Object(value)[TABLE] ? tableOf(value as AnyRoutes) : undefined);
  const preferred = tableIn(exports) ?? tableIn(exports.default) ?? tableIn(exports.routes);
  if (preferred) return preferred;
  const names = Object.keys(exports).filter((name) => tableIn(exports[name]));
  const [table, another] = new Set(names.map((name) => tableIn(exports[name])));
  if (!table) throw new Error(`${file} exports no route table; export what defineRoutes() returns.`);
  if (!another) return table;
  throw new Error(`${file} exports several tables (${names.join(', ')}); export one as \`routes\`, or as the default.`);
}
