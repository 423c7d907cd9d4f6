import { pipeline } from 'node:stream/promises';
import { CsvError, parse } from 'csv-parse';
import { parse as parseAll } from 'csv-parse/sync';
import { linesOf, MAX_RECORD_LENGTH, type Text } from './text.js';
import { readUrl, type Sink } from './url-text.js';

/** Of two that fit equally, the first is less likely to be part of a value. */
const DELIMITERS = ['\t', ';', '|', ','];
const LENIENT = { relax_column_count: true, relax_quotes: true, record_delimiter: '\n', ltrim: true };
const URL_HEADING = /^(?:(?:page|full|request|landing|top)[ _-]?)?(?:url|uri|path|page|address|loc|location)s?$/i;

/** How the start of a file divides into cells. */
export interface Layout {
  delimiter: string;
  /** The row above the first that has a URL. Titles may lie above it. */
  header: string[] | undefined;
  /** How many rows come before the first that has a URL, and the rows from there on. */
  start: number;
  rows: string[][];
  /** The number of cells that most of those rows have, and the share of them, and of the header, that have it. */
  width: number;
  evenness: number;
}

export function findLayout(head: string): Layout {
  const declared = /^"?sep=(.)"?$/m.exec(head.slice(0, 10))?.[1];
  const score = ({ width, evenness, header }: Layout) => (width > 1 ? evenness + +(header?.length === width) : 0);
  return (declared ? [declared] : DELIMITERS)
    .map((delimiter) => layoutWith(head, delimiter))
    .reduce((best, layout) => (score(layout) > score(best) ? layout : best));
}

function layoutWith(head: string, delimiter: string): Layout {
  const all: string[][] = parseAll(head, { ...LENIENT, delimiter, skip_records_with_error: true });
  const first = all.findIndex((row) => !isEmpty(row) && row.some(readUrl));
  const start = first < 0 ? all.length : first;
  const rows = all.slice(start).filter((row) => !isEmpty(row));
  const counts = new Map<number, number>();
  for (const { length } of rows) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [width = 0, count = 0] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [];
  // A row of units or totals may lie between the header and the first URL.
  const above = all.slice(0, start).filter((row) => !isEmpty(row));
  const header = above.findLast((row) => row.some((cell) => URL_HEADING.test(cell.trim()))) ?? above.at(-1);
  return { delimiter, header, start, rows, width, evenness: count / (rows.length || 1) };
}

/** Gives the name of the column that it read. */
export async function readCsv(text: Text, sink: Sink, wanted: string | undefined): Promise<string> {
  const layout = findLayout(text.head);
  const { delimiter, header, start } = layout;
  const column = wanted === undefined ? urlColumn(layout, text.name) : namedColumn(layout, wanted, text.name);
  const methodColumn = header?.findIndex((cell) => /^(?:(?:http|request)[ _-]?)?method$/i.test(cell.trim())) ?? -1;
  let rowCount = 0;

  const parser = parse({
    ...LENIENT,
    delimiter,
    max_record_size: MAX_RECORD_LENGTH,
    on_record: (row: string[], { lines }) => {
      if (rowCount++ < start || isEmpty(row)) return null;
      const url = readUrl(row[column] ?? '');
      const method = row[methodColumn]?.trim().toUpperCase() || 'GET';
      if (url && /^[A-Z-]{1,20}$/.test(method)) sink.request(method, url, lines);
      else sink.unread(row.join(delimiter), lines);
      return null;
    },
  });
  await pipeline(wholeLines(text), parser.resume()).catch((error) => {
    throw error instanceof CsvError ? new Error(`${text.name} is not valid CSV: ${error.message}.`) : error;
  });
  return header?.[column]?.trim() || `${column + 1}`;
}

/** The parser's limit counts only what is in the cells, so a line's length is checked first. */
async function* wholeLines(text: Text): AsyncGenerator<string> {
  for await (const lines of linesOf(text)) if (lines.length > 0) yield `${lines.join('\n')}\n`;
}

/** The one column that holds URLs. Among several, only a plain heading decides. */
function urlColumn({ header, rows }: Layout, file: string): number {
  const counts: number[] = [];
  for (const row of rows) for (const [at, cell] of row.entries()) counts[at] = (counts[at] ?? 0) + +!!readUrl(cell);
  const most = counts.reduce((a, b) => Math.max(a, b), 0);
  if (most === 0)
    throw new Error(`Found no URL in ${file}: none of its columns has a URL, or a path that starts with /.`);
  const holding = [...counts.keys()].filter((at) => counts[at]! > 0);
  const headed = holding.filter((at) => URL_HEADING.test(header?.[at]?.trim() ?? ''));
  const columns = headed.length > 0 ? headed : holding.filter((at) => counts[at]! * 2 > most);
  if (columns.length === 1) return columns[0]!;
  throw new Error(`${file} has URLs in the columns ${listColumns(columns, header)}; choose one with --column.`);
}

function namedColumn({ header, width }: Layout, wanted: string, file: string): number {
  const named = header?.findIndex((cell) => cell.trim().toLowerCase() === wanted.trim().toLowerCase()) ?? -1;
  if (named >= 0) return named;
  const columns = Array.from({ length: Math.max(width, header?.length ?? 0) }, (_, at) => at);
  if (columns.includes(Number(wanted) - 1)) return Number(wanted) - 1;
  throw new Error(`${file} has no column "${wanted}"; it has ${listColumns(columns, header) || 'none'}.`);
}

function listColumns(columns: number[], header: string[] | undefined): string {
  return columns
    .slice(0, 20)
    .map((at) => (header?.[at] ? `"${header[at].trim().slice(0, 40)}"` : at + 1))
    .join(', ');
}

/** Exports have blank rows, and comments that start with `#`. A heading may be `#` alone. */
function isEmpty(row: string[]): boolean {
  return (/^#./.test(row[0]!) && row.length === 1) || row.every((cell) => !cell.trim());
}
