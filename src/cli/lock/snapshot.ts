/*
 * `waymark snapshot`. Taking one is also how a break is accepted, so it says which breaks it has accepted.
 */

import type { Table } from '../../core/table/table.js';
import type { CommandResult, Options } from '../arguments.js';
import { replaceFile } from '../files.js';
import { compareSchemas } from '../schema-diff/compare-schemas.js';
import { hasSchemas } from '../schema-diff/contract.js';
import type { SchemaBreak } from '../schema-diff/findings.js';
import { byCause, headlineOf } from '../schema-diff/report.js';
import { tableFrom } from '../table/entries.js';
import type { TrailingSlash } from '../table/follow.js';
import { loadTable } from '../table/load-table.js';
import { counted, safeJson, safeLines } from '../terminal.js';
import { compare } from '../url-diff/compare.js';
import type { Break } from '../url-diff/findings.js';
import { isWithin, someNames } from './accept-line.js';
import { sidesOf } from './conflicts.js';
import { readLock, readLockText, USUAL_LOCK } from './file.js';
import { DamagedLock, type Lock, lockOf, lockText, parseLock } from './format.js';
import { partialLock } from './partial-lock.js';

type AnyBreak = Break | SchemaBreak;

/** A lock that is ready to be written. */
interface PendingLock {
  lock: Lock;
  /** The breaks that writing it accepts. */
  accepted: AnyBreak[];
  /** More lines for the report. */
  notes: string[];
  warnings: string[];
}

export async function snapshot(options: Options): Promise<CommandResult> {
  const { lock: file = USUAL_LOCK, only, safe } = options;
  const table = await loadTable(options.from);
  const { lock, accepted, notes, warnings } = only
    ? await preparePart(file, table, only, options)
    : await prepareWhole(file, table, options);
  const isWritten = !safe || accepted.length === 0;
  if (isWritten) await replaceFile(file, lockText(lock));

  const routes = lock.table.byName.size;
  // Both sides of a merge may have had the same break.
  const distinct = [...new Map(accepted.map((each) => [describe(each, isWritten), each])).values()];
  const breakLines = [
    ...distinct.filter((each) => !isOfSchema(each)).map((each) => describe(each, isWritten)),
    ...byCause(distinct.filter(isOfSchema)).map((alike) =>
      describe({ ...alike[0], message: headlineOf(alike) }, isWritten),
    ),
  ];
  const lines = isWritten
    ? [`Wrote ${file}, with ${counted(routes, 'route')}.`, ...breakLines, ...notes]
    : [...breakLines, `Did not write ${file}, since --safe accepts no break. Run waymark check to see the fixes.`];
  const dropped = distinct.map(({ route, example }) => ({ route, example }));
  return {
    output: options.json ? safeJson({ lock: file, routes, dropped, isWritten }, 2) : safeLines(lines),
    warnings,
    exitCode: isWritten ? 0 : 1,
  };
}

function isOfSchema(found: AnyBreak): found is SchemaBreak {
  return 'in' in found.example;
}

/** One line about a break, which the lock has accepted or `--safe` has refused. */
function describe({ route, example, message }: AnyBreak, isAccepted: boolean): string {
  if (!isAccepted) return `broken: ${message}`;
  if ('in' in example) return `It accepts a break in ${message}`;
  return `It no longer holds ${example.method} ${example.url}, of "${route}".`;
}

/** Today's whole table. It replaces a lock with a merge conflict too, and then accepts the breaks of both sides. */
async function prepareWhole(file: string, table: Table, { safe, trailingSlash }: Options): Promise<PendingLock> {
  const text = await readLockText(file);
  const pending: PendingLock = { lock: lockOf(table), accepted: [], notes: [], warnings: [] };
  for (const side of text === undefined ? [] : sidesOf(text)) {
    try {
      pending.accepted = pending.accepted.concat(await breaksSince(parseLock(side, file), table, trailingSlash));
    } catch (error) {
      // With --safe, a lock that can't be read must not be replaced: it may hold what is broken.
      if (!(error instanceof DamagedLock) || safe) throw error;
      pending.warnings = [
        `The earlier ${file} was damaged, so URLs that it held may have been dropped without being listed.`,
      ];
    }
  }
  return pending;
}

/** The earlier lock, with the routes that `--only` names brought up to date. */
async function preparePart(
  file: string,
  table: Table,
  only: string[],
  { trailingSlash }: Options,
): Promise<PendingLock> {
  // With no lock yet, the routes are added to an empty one.
  const earlier = (await readLock(file)) ?? { ...lockOf(table), table: tableFrom([], {}) };
  const breaks = await breaksSince(earlier, table, trailingSlash);
  const broken = new Set(breaks.map(({ route }) => route));
  const { lock, recorded } = partialLock(earlier, table, only, broken, trailingSlash);

  const along = [...recorded].filter((name) => !only.some((wanted) => isWithin(name, wanted)));
  const left = [...broken].filter((name) => !recorded.has(name));
  const notes = along.length > 0 ? [`It also updates ${someNames(along)}, which can't be recorded apart.`] : [];
  if (left.length > 0) notes.push(`That leaves ${counted(left.length, 'route')} broken.`);
  const warnings =
    !lock.contracts && hasSchemas(table)
      ? [`${file} has no schemas, and --only can't add those of a few routes. A whole snapshot adds them.`]
      : [];
  return { lock, accepted: breaks.filter(({ route }) => recorded.has(route)), notes, warnings };
}

async function breaksSince(lock: Lock, table: Table, trailingSlash: TrailingSlash): Promise<AnyBreak[]> {
  const { breaks } = compare(lock, table, trailingSlash);
  return [...breaks, ...(await compareSchemas(lock, table, breaks)).breaks];
}
