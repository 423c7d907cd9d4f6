/*
 * What the start of a CSV file shows: its delimiter, its header, and which columns hold the URLs and the methods.
 */

import { parse } from 'csv-parse/sync';
import { didYouMean } from '../../core/errors/did-you-mean.js';
import { excerpt } from '../../core/errors/excerpt.js';
import { isCommonMethod, readUrl } from './url.js';

/** Of two that fit equally, the first is less likely to be part of a value. */
const DELIMITERS = ['\t', ';', '|', ','];
export const LENIENT_CSV = { relax_column_count: true, relax_quotes: true, record_delimiter: '\n', ltrim: true };

const URL_HEADING =
  /^(?:(?:page|full|(?:client)?request|landing|top|cs)[ _-]?)?(?:url|uri|uri-stem|path|page|address|loc|location)s?$/i;
/** Columns that have URLs, but not those that visitors ask for. */
const SIDE_HEADING =
  /refer|canonical|image|thumbnail|encoded|^(?:new|target|destination|redirect(?:[ _-]?(?:ur[il]|to))?$)/i;
const METHOD_HEADING = /^(?:(?:http|(?:client)?request|cs)[ _-]?)?(?:method|verb)$/i;

export interface CsvLayout {
  delimiter: string;
  /** The headings, trimmed. It is empty if there are none. */
  header: string[];
  /** How many rows are titles or the header, blank ones included. */
  start: number;
  /** The rows from the first that has a URL. */
  rows: string[][];
  /** The number of cells that most of those rows have, and the share of them that have it. */
  width: number;
  evenness: number;
}

export function isUrlHeading(text: string): boolean {
  return URL_HEADING.test(text.trim());
}

/** Whether a row is blank, or a comment that starts with `#`. A `#` alone may be a heading. */
export function isBlankRow(row: string[]): boolean {
  return (row.length === 1 && /^#./.test(row.join())) || row.every((cell) => !cell.trim());
}

export function findLayout(head: string): CsvLayout {
  const declared = /^"?sep=(.)"?$/im.exec(head.slice(0, 10))?.[1];
  return (declared ? [declared] : DELIMITERS)
    .map((delimiter) => layoutWith(head, delimiter))
    .reduce((best, layout) => (scoreOf(layout) > scoreOf(best) ? layout : best));
}

/** How well a delimiter fits. The right one cuts the rows, and the header too, into the same number of cells. */
function scoreOf({ width, evenness, header }: CsvLayout): number {
  if (width < 2) return 0;
  return header.length === width ? evenness + 1 : evenness;
}

function layoutWith(head: string, delimiter: string): CsvLayout {
  const all = parseHead(head, delimiter);
  const firstUrl = all.findIndex((row) => !isBlankRow(row) && row.some(readUrl));
  const above = firstUrl < 0 ? all : all.slice(0, firstUrl);
  const rows = all.slice(above.length).filter((row) => !isBlankRow(row));
  const counts = new Map<number, number>();
  for (const { length } of rows) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [width = 0, count = 0] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [];
  const headerAt = findHeader(above, width);
  const header = above[headerAt]?.map((cell) => cell.trim()) ?? [];
  return { delimiter, header, start: headerAt + 1, rows, width, evenness: count / (rows.length || 1) };
}

function parseHead(head: string, delimiter: string): string[][] {
  const options = { ...LENIENT_CSV, delimiter, skip_records_with_error: true };
  const rows: string[][] = parse(head, options);
  // A quote that is never closed hides every row after it. The reader reports that, once it knows the columns.
  return rows.some((row) => row.some(readUrl)) ? rows : parse(head, { ...options, quote: false });
}

/** The header's index among the rows above the first URL, or -1. Titles may lie above it, and units or totals below. */
function findHeader(above: string[][], width: number): number {
  const named = above.findLastIndex((row) => row.some(isUrlHeading));
  if (named >= 0) return named;
  const allWords = above.findIndex((row) => row.length === width && row.every((cell) => /^\s*[\p{L}#]/u.test(cell)));
  return allWords >= 0 ? allWords : above.findLastIndex((row) => !isBlankRow(row));
}

/** The one column that holds URLs. Of several, a heading such as `URL` wins only if the others are like `Referrer`. */
export function findUrlColumn(layout: CsvLayout, file: string): number {
  const columns = columnsOf(layout).map((at) => ({
    at,
    heading: layout.header[at] ?? '',
    urls: layout.rows.filter((row) => readUrl(row[at] ?? '')).length,
  }));
  const most = columns.reduce((highest, { urls }) => Math.max(highest, urls), 0);
  // A column of notes may hold a link here and there.
  const candidates = columns.filter(
    ({ heading, urls }) => urls * 2 > most || (urls > 0 && (isUrlHeading(heading) || /ur[il]|path/i.test(heading))),
  );
  const [first] = candidates;
  if (!first) {
    throw new Error(`Found no URL in ${file}: none of its columns has a URL, or a path that starts with /.`);
  }
  if (candidates.length === 1) return first.at;
  const [main, another] = candidates.filter(({ heading }) => !SIDE_HEADING.test(heading));
  if (main && isUrlHeading(main.heading) && !another) return main.at;
  const names = listColumns(
    candidates.map(({ at }) => at),
    layout,
  );
  throw new Error(`${file} has URLs in the columns ${names}; choose one with --column.`);
}

/** The column that `--column` gives, by its heading or its number. */
export function findNamedColumn(layout: CsvLayout, wanted: string, file: string): number {
  const named = layout.header.findIndex((heading) => heading.toLowerCase() === wanted.trim().toLowerCase());
  if (named >= 0) return named;
  const columns = columnsOf(layout);
  if (columns.includes(Number(wanted) - 1)) return Number(wanted) - 1;
  const names = listColumns(columns, layout) || 'none';
  throw new Error(`${file} has no column "${wanted}"; it has ${names}.${didYouMean(wanted, layout.header)}`);
}

/** The column of HTTP methods, found by its heading or else by what it holds. */
export function findMethodColumn(layout: CsvLayout): number | undefined {
  const named = layout.header.findIndex((heading) => METHOD_HEADING.test(heading));
  if (named >= 0) return named;
  return columnsOf(layout).find((at) => {
    const filled = layout.rows.map((row) => row[at] ?? '').filter((cell) => cell.trim());
    return filled.filter(isCommonMethod).length * 2 > filled.length;
  });
}

function columnsOf({ width, header }: CsvLayout): number[] {
  return Array.from({ length: Math.max(width, header.length) }, (_, at) => at);
}

function listColumns(columns: number[], { header }: CsvLayout): string {
  const label = (at: number) => (header[at] ? `"${excerpt(header[at], 40)}"` : at + 1);
  return columns.slice(0, 20).map(label).join(', ');
}
