import type { Options, Result } from '../arguments.js';
import { replaceFile } from '../files.js';
import { compareSchemas } from '../schema-diff/compare-schemas.js';
import { loadTable } from '../table/load-table.js';
import { counted, safeJson, safeLines } from '../terminal.js';
import { compare } from '../url-diff/compare.js';
import { sidesOf } from './conflicts.js';
import { readLockText, USUAL_LOCK } from './file.js';
import { DamagedLock, formatLock, type Lock, parseLock } from './format.js';

/** `waymark snapshot`. It is also how a break is accepted, so it says which it has accepted. */
export async function snapshot({ from, lock: file = USUAL_LOCK, trailingSlash, json }: Options): Promise<Result> {
  const table = await loadTable(from);
  const { locks, isDamaged } = await readEarlierLocks(file);
  const breaks = locks.flatMap((lock) => compare(lock, table, trailingSlash).breaks);
  const schemas = await Promise.all(locks.map((lock) => compareSchemas(lock, table, breaks)));
  await replaceFile(file, formatLock(table));

  const routes = table.byName.size;
  // Both sides of a merge may have had the same URL.
  const dropped = new Map(
    breaks.map(({ route, example }) => [
      `It no longer holds ${example.method} ${example.url}, of "${route}".`,
      { route, example },
    ]),
  );
  for (const { route, example, message } of schemas.flatMap((findings) => findings.breaks)) {
    dropped.set(`It accepts a break in ${message}`, { route, example });
  }
  const lines = [`Wrote ${file}, with ${counted(routes, 'route')}.`, ...dropped.keys()];
  return {
    output: json ? safeJson({ lock: file, routes, dropped: [...dropped.values()] }, 2) : safeLines(lines),
    warnings: isDamaged
      ? [`The earlier ${file} was damaged, so URLs that it held may have been dropped without being listed.`]
      : [],
    exitCode: 0,
  };
}

/** The lock that is about to be replaced, or both sides of it after a merge conflict. */
async function readEarlierLocks(file: string): Promise<{ locks: Lock[]; isDamaged: boolean }> {
  const text = await readLockText(file);
  const sides = text === undefined ? [] : sidesOf(text);
  const locks = sides.flatMap((side) => {
    try {
      return parseLock(side, file);
    } catch (error) {
      if (error instanceof DamagedLock) return [];
      throw error;
    }
  });
  return { locks, isDamaged: locks.length < sides.length };
}
