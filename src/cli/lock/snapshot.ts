import type { Options, Result } from '../arguments.js';
import { compare } from '../check/compare.js';
import { loadTable } from '../table/load-table.js';
import { counted, safeJson, safeLines } from '../terminal.js';
import { readLock, USUAL_LOCK, writeLock } from './file.js';
import { DamagedLock, formatLock } from './format.js';

/** `waymark snapshot`. It is also how a break is accepted, so it says which it has accepted. */
export async function snapshot({ from, lock: file = USUAL_LOCK, trailingSlash, json }: Options): Promise<Result> {
  const table = await loadTable(from);
  const earlier = await readLock(file).catch((error) => {
    if (!(error instanceof DamagedLock)) throw error;
  });
  const breaks = earlier ? compare(earlier, table, trailingSlash).breaks : [];
  await writeLock(file, formatLock(table));

  const routes = table.byName.size;
  const dropped = breaks.map(({ route, example }) => ({ route, example }));
  const lines = [
    `Wrote ${file}, with ${counted(routes, 'route')}.`,
    ...dropped.map(({ route, example }) => `It no longer holds ${example.method} ${example.url}, of "${route}".`),
  ];
  return { output: json ? safeJson({ lock: file, routes, dropped }, 2) : safeLines(lines), exitCode: 0 };
}
