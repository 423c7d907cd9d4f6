import type { CommandResult, Options } from '../arguments.js';
import { compareSchemas } from '../schema-diff/compare-schemas.js';
import type { SchemaBreak } from '../schema-diff/findings.js';
import { byCause, formatSchemaBreaks, formatSchemaWarnings } from '../schema-diff/report.js';
import { loadTable } from '../table/load-table.js';
import { counted, safeJson, safeLines } from '../terminal.js';
import { compare } from '../url-diff/compare.js';
import type { Break, Findings, Warning } from '../url-diff/findings.js';
import { withGroupFixes } from '../url-diff/group-fix.js';
import { formatBreaks, formatWarnings } from '../url-diff/report.js';
import { readLock, USUAL_LOCK } from './file.js';

/** `waymark check`. */
export async function checkLock(options: Options): Promise<CommandResult> {
  const { from, lock: file = USUAL_LOCK, trailingSlash, json, strict } = options;
  const lock = await readLock(file);
  if (!lock) throw new Error(`There is no ${file}; write it with waymark snapshot, or give --lock or --urls.`);
  const table = await loadTable(from);
  const routeCount = lock.table.byName.size;
  if (routeCount === 0 && table.byName.size > 0) {
    const message = `Nothing was checked: ${file} has no routes. Restore it, or run waymark snapshot to lock today's ${counted(table.byName.size, 'route')}.`;
    const findings: Findings = { breaks: [], warnings: [{ kind: 'not-compared', route: '', message }] };
    return { output: json ? safeJson(findings, 2) : safeLines([message]), exitCode: strict ? 1 : 0 };
  }

  const urls = compare(lock, table, trailingSlash);
  const urlBreaks = withGroupFixes(urls.breaks, lock, table);
  const schemas = await compareSchemas(lock, table, urlBreaks);
  const breaks = [...urlBreaks, ...schemas.breaks];
  const warnings = [...urls.warnings, ...schemas.warnings];
  const broken = new Set(breaks.map(({ route }) => route));
  const shownWarnings = urls.warnings.length + byCause(schemas.warnings).length;
  const lines = [
    ...formatBreaks(urlBreaks, broken),
    ...formatSchemaBreaks(schemas.breaks, broken),
    ...formatWarnings(urls.warnings),
    ...formatSchemaWarnings(schemas.warnings),
    summary(breaks, warnings, shownWarnings, file, routeCount),
  ];
  const failsOnWarnings = strict && warnings.length > 0;
  if (failsOnWarnings && breaks.length === 0) lines.push('With --strict, a warning fails the check.');
  const exitCode = breaks.length > 0 || failsOnWarnings ? 1 : 0;
  return { output: json ? safeJson({ breaks, warnings }, 2) : safeLines(lines), exitCode };
}

/** The report's last line: the counts, and what a snapshot would do. */
function summary(
  breaks: (Break | SchemaBreak)[],
  warnings: Warning[],
  shownWarnings: number,
  file: string,
  routeCount: number,
): string {
  const brokenCount = new Set(breaks.map(({ route }) => route)).size;
  const notCompared = new Set(warnings.filter(({ kind }) => kind === 'not-compared').map(({ route }) => route));
  // A warning with no route is about all the schemas.
  const proviso = notCompared.has('') ? 'schemas not compared' : `${notCompared.size} not fully compared`;
  const broken =
    notCompared.size > 0 ? `${brokenCount || 'none'} found broken, ${proviso}` : `${brokenCount || 'none'} broken`;
  const counts = `${counted(routeCount, 'route')} in ${file}: ${broken}, ${counted(shownWarnings, 'warning')}.`;
  if (breaks.some(({ example }) => 'in' in example)) return `${counts} To accept these breaks, run waymark snapshot.`;
  if (brokenCount > 0) return `${counts} To give those URLs up, run waymark snapshot.`;
  const isStale = warnings.some(({ kind }) => kind !== 'unreachable');
  return isStale ? `${counts} To bring the lock up to date, run waymark snapshot.` : counts;
}
