import { groupBy } from '../../extras/shared/json.js';
import type { Options, Result } from '../arguments.js';
import { readLock, USUAL_LOCK } from '../lock/file.js';
import { loadTable } from '../table/load-table.js';
import { counted, safeJson, safeLines } from '../terminal.js';
import { compare } from './compare.js';
import type { Break, Example, Findings, Warning } from './findings.js';
import { withGroupMends } from './group-mend.js';

/** `waymark check`. */
export async function checkLock({ from, lock: file = USUAL_LOCK, trailingSlash, json }: Options): Promise<Result> {
  const lock = await readLock(file);
  if (!lock) throw new Error(`There is no ${file}; write it with waymark snapshot, or give --lock or --urls.`);
  const table = await loadTable(from);
  const findings = compare(lock, table, trailingSlash);
  findings.breaks = withGroupMends(findings.breaks, lock, table, trailingSlash);
  const { breaks, warnings } = findings;
  const lines = [
    ...[...groupBy(breaks, ({ groupMend }) => groupMend?.group ?? '')].flatMap(([group, alike]) =>
      group ? formatMove(alike) : alike.flatMap(formatBreak),
    ),
    ...warnings.flatMap(formatWarning),
    ...(warnings.length > 0 ? [''] : []),
  ];
  const output = json ? safeJson(findings, 2) : safeLines([...lines, summary(findings, file, lock.table.byName.size)]);
  return { output, exitCode: breaks.length > 0 ? 1 : 0 };
}

function formatBreak({ message, example, mend }: Break): string[] {
  const place = mend.route === null ? 'in defineRoutes' : `in "${mend.route}"`;
  const isInGroup = mend.route?.includes('.') && mend.line.startsWith('route:');
  return [
    `broken: ${message}`,
    formatExample(example),
    `  Mend, ${place}:  ${mend.line}`,
    ...(isInGroup ? ["  That is the whole pattern; leave out the prefix of the route's group."] : []),
    ...(mend.route === null && !mend.line.startsWith('base:')
      ? ['  If it has only moved, give its pattern as `was` to the route that replaces it.']
      : []),
    ...(mend.isEnough || mend.line.startsWith('base:') ? [] : ['  Another route is in the way, and must change too.']),
    '',
  ];
}

/** The breaks that one group's line mends. */
function formatMove(breaks: Break[]): string[] {
  const { group, line } = breaks[0]!.groupMend!;
  return [
    ...breaks.flatMap(({ message, example }) => [`broken: ${message}`, formatExample(example)]),
    `  Mend them all, in the options of "${group}":  ${line}`,
    '',
  ];
}

function formatWarning({ message, example }: Warning): string[] {
  return [`warning: ${message}`, ...(example ? [formatExample(example)] : [])];
}

function formatExample({ method, url, now }: Example): string {
  return `  ${method} ${url} now ${'route' in now ? `leads to "${now.route}"` : `gets a ${now.status}`}.`;
}

function summary({ breaks, warnings }: Findings, file: string, routeCount: number): string {
  const brokenCount = new Set(breaks.map(({ route }) => route)).size;
  const tally = `${counted(routeCount, 'route')} in ${file}: ${brokenCount || 'none'} broken, ${counted(warnings.length, 'warning')}.`;
  if (brokenCount > 0) return `${tally} To give those URLs up, run waymark snapshot.`;
  const isStale = warnings.some(({ kind }) => kind !== 'unreachable');
  return isStale ? `${tally} To bring the lock up to date, run waymark snapshot.` : tally;
}
