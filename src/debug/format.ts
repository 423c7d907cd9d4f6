import { patternOf } from '../core/route/pattern-of.js';
import type { AnyRoutes } from '../core/route/types.js';
import { tableOf } from '../core/table/table.js';
import { describeOutcome, type Explanation } from './explanation.js';
import {
  inputsOf,
  listDefaults,
  listRows,
  listWithTypes,
  type Report,
  type RouteRow,
  statusesOf,
  toDisplayJson,
} from './report.js';

/** Styles the text of a cell, such as with a terminal's colours. `column` is its heading, or empty for a heading itself. */
export type Paint = (text: string, column: string) => string;

const unpainted: Paint = (text) => text;

/** The routes under a prefix as an aligned table: name, methods, patterns, defaults, old paths, schemas, doc and meta. */
export function formatRoutes(routes: AnyRoutes, prefix?: string): string {
  return formatRows(listRows(tableOf(routes), prefix, true));
}

/** Logs what `formatRoutes` returns. */
export function printRoutes(routes: AnyRoutes, prefix?: string): void {
  console.log(formatRoutes(routes, prefix));
}

/** What `/__routes` returns as text. */
export function formatReport({ routes, use, link, match = null, lost, ...rest }: Report): string {
  if (link) return oneLine('href' in link ? link.href : link.error);
  if (lost) return formatExplanation({ ...rest, match, lost }, routes);
  return formatRows(routes) + (use ? `\n\nBefore every route: ${oneLine(use.join(', '))}` : '');
}

export function formatRows(rows: RouteRow[], paint = unpainted): string {
  if (rows.length === 0) return 'No routes.';
  const headings = ['NAME', 'METHODS', 'PATTERN', 'DEFAULTS', 'WAS', 'MIDDLEWARE', 'IN', 'OUT', 'DOC', 'META'];
  return formatTable(headings, rows.flatMap(linesOf), paint);
}

/** The cells of a route's line, and of one more line for each of its translated paths. */
function linesOf(row: RouteRow): string[][] {
  const methods = row.methods.join('|');
  const own = [
    row.name,
    methods,
    patternOf(row),
    listDefaults(row),
    row.was?.join(' ') ?? '',
    row.middleware?.join(', ') ?? '',
    listWithTypes(row, inputsOf(row)),
    listWithTypes(row, statusesOf(row)),
    row.doc ?? '',
    toDisplayJson(row.meta) ?? '',
  ];
  const translations = Object.entries(row.translations ?? {});
  return [own, ...translations.map(([locale, pattern]) => [`${row.name} (${locale})`, methods, pattern])];
}

/** What `find-route` prints. The route that matched is shown in full if it is among `rows`. */
export function formatExplanation(explanation: Explanation, rows: RouteRow[], paint = unpainted): string {
  const { match, lost } = explanation;
  const winner = rows.filter((row) => row.name === match?.name);
  const losses = lost.map(({ name, reason, detail }) => [name, reason, detail]);
  return [
    describeOutcome(explanation).map(oneLine).join('\n'),
    match && (winner.length > 0 ? formatRows(winner, paint) : oneLine(`Matches ${match.name}.`)),
    formatTable(['PARAM', 'VALUE'], Object.entries(match?.params ?? {}), paint),
    formatTable(['LOST', 'REASON', 'DETAIL'], losses, paint),
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** Text in aligned columns. A column with nothing in it is left out. */
function formatTable(headings: string[], rows: string[][], paint: Paint): string {
  const columns = headings
    .map((heading, position) => [heading, ...rows.map((row) => oneLine(row[position] ?? ''))])
    .filter((column) => column.slice(1).some(Boolean))
    .map((column) => {
      const [heading = ''] = column;
      const width = column.reduce((widest, cell) => Math.max(widest, displayWidth(cell)), 0);
      return column.map(
        (cell, line) => (cell && paint(cell, line ? heading : '')) + ' '.repeat(width - displayWidth(cell)),
      );
    });
  const lines = columns[0]?.map((_, line) => columns.map((column) => column[line]).join('  ')) ?? [];
  return lines.map((line) => line.trimEnd()).join('\n');
}

/** The text with spaces for its control characters, which would break a table or be commands to the terminal. */
export function oneLine(text: string): string {
  return `${text}`.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');
}

const WIDE = /\p{Emoji_Presentation}|\ufe0f|[\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60]/u;

/** How many cells of a terminal a text takes. */
function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return [...new Intl.Segmenter().segment(text)].reduce((sum, { segment }) => sum + (WIDE.test(segment) ? 2 : 1), 0);
}
