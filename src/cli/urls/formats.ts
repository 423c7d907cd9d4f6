import type { Format } from '../arguments.js';
import { findLayout } from './csv.js';
import { isBlank, readListLine } from './list.js';
import { isLogLine } from './log.js';

/** Tells the kind of a file by its start. Its name says little, and standard input has none. */
export function detectFormat(head: string): Format {
  if (/^\s*</.test(head) && !isLogLine(head.split('\n', 1)[0]!)) return 'sitemap';
  const lines = head.split('\n').filter((line) => !isBlank(line));
  if (lines.some(isLogLine)) return 'log';

  const { delimiter, header, rows, width, evenness } = findLayout(head);
  if (rows.length === 0) return 'list';
  // A URL may hold a comma or a semicolon, so it takes a header, or rows that all agree, to make columns of them.
  const hasColumns =
    width > 1 && ((header?.length ?? 0) > 1 || (evenness === 1 && (rows.length > 1 || delimiter === '\t')));
  const listed = lines.filter(readListLine).length;
  const isMethodThenUrl = listed === lines.length && width === 2 && rows.every((row) => /^[A-Z]+$/.test(row[0]!));
  const isQuoted = lines.some((line) => /^\s*"/.test(line));
  return (hasColumns && !isMethodThenUrl) || isQuoted || listed === 0 ? 'csv' : 'list';
}
