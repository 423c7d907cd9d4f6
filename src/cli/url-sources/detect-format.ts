import type { SourceFormat } from '../arguments.js';
import { type CsvLayout, findLayout } from './columns.js';
import { isBlankOrComment, readListLine } from './list.js';
import { isLogLine } from './log.js';
import { isCommonMethod, readUrl } from './url.js';

/** A quote that opens a line or follows a delimiter, outside a URL's query. */
const QUOTED_CELL = /^(?:[^?#"]*[,;|\t])? *"/;

/** Tells the format of a file by its start. Its name says little, and standard input has none. */
export function detectFormat(head: string): SourceFormat {
  const lines = head.split('\n');
  if (/^\s*\[\s*["{[\]]/.test(head)) return 'json';
  // syslog starts a line with its priority, such as `<190>`.
  if (/^\s*<(?!\d)/.test(head)) return 'sitemap';
  if (lines.some(isLogLine)) return 'log';
  // As CSV, an array below a title would lose its first and last items. Its own reader names the title's line.
  if (/^\s*\[\s*"/m.test(head)) return 'json';

  const layout = findLayout(head);
  if (layout.rows.length === 0) return 'list';
  const filled = lines.filter((line) => !isBlankOrComment(line));
  const isQuoted = filled.some((line) => QUOTED_CELL.test(line));
  const readsAsList = filled.some((line) => readUrl(line) || readListLine(line).kind === 'request');
  return hasColumns(layout) || isQuoted || !readsAsList ? 'csv' : 'list';
}

/** Whether a file really has columns. A comma or a semicolon alone doesn't show that, since a URL may hold one. */
function hasColumns({ delimiter, header, rows, width, evenness }: CsvLayout): boolean {
  if (width < 2) return false;
  if (header.length > 1) return true;
  if (evenness < 1) return false;
  const [first = []] = rows;
  return rows.length > 1 || delimiter === '\t' || first.some(isCommonMethod) || first.every(readUrl);
}
