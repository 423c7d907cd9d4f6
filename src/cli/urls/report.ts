import { excerpt } from '../../extras/shared/excerpt.js';
import type { Format } from '../arguments.js';
import { counted } from '../terminal.js';
import type { Unserved } from './survey.js';

export interface FileReport {
  file: string;
  format: Format;
  column?: string;
  /** How many of its entries were URLs, logged requests that had not succeeded, and neither. */
  found: number;
  failed: number;
  unread: number;
  firstUnread?: { line: number; text: string };
}

/** `--json` prints this as it is, so keys may only be added. A URL counts each time that it comes. */
export interface UrlReport {
  files: FileReport[];
  checked: number;
  ignored: number;
  unserved: number;
  urls: Unserved[];
  /** How many more distinct URLs went unserved, and how much of `unserved` the listed counts don't cover. */
  leftOut: { urls: number; count: number };
  /** False if there were too many distinct URLs to keep. Each `count` in `urls`, and `leftOut.urls`, is then a least. */
  isExact: boolean;
}

const FORMAT_NAMES = { list: 'a list', log: 'an access log', sitemap: 'a sitemap', csv: 'CSV' };

const number = (count: number): string => count.toLocaleString('en');

export function formatReport(report: UrlReport, needsHost: boolean): string[] {
  const { files, checked, ignored, unserved, urls, leftOut, isExact } = report;
  const rest = `${isExact ? '' : 'at least '}${counted(leftOut.urls, 'more URL')}, seen ${counted(leftOut.count, 'time')}`;
  return [
    ...formatRows(urls),
    leftOut.count > 0 && `Left out: ${rest}. --limit shows more.`,
    !isExact && 'There were too many distinct URLs to keep them all, so a count above may be too low.',
    urls.length > 0 && '',
    ...files.flatMap(formatFile),
    needsHost && 'Some routes have a host, and some of these paths have none: --host gives them one.',
    `${counted(checked, 'URL')} checked${ignored ? `, ${number(ignored)} ignored` : ''}: ${unserved ? `${number(unserved)} not served` : 'all served'}.`,
  ].filter((line) => line !== false);
}

function formatRows(urls: Unserved[]): string[] {
  const rows = urls.map(({ count, status, method, url }) => [number(count), `${status}`, method, excerpt(url, 300)]);
  const all = rows.length > 0 ? [['COUNT', 'STATUS', 'METHOD', 'URL'], ...rows] : [];
  const widths = [0, 1, 2].map((at) => all.reduce((widest, row) => Math.max(widest, row[at]!.length), 0));
  return all.map((row) =>
    row.map((cell, at) => (at ? cell.padEnd(widths[at] ?? 0) : cell.padStart(widths[0]!))).join('  '),
  );
}

function formatFile({ file, format, column, failed, unread, firstUnread }: FileReport): (string | false)[] {
  return [
    `Read ${file} as ${FORMAT_NAMES[format]}${column ? `, column "${excerpt(column, 40)}"` : ''}.`,
    failed > 0 && `Passed over ${counted(failed, 'request')} that had failed or been redirected.`,
    !!firstUnread &&
      `Found no URL in ${counted(unread, 'line')}, such as line ${firstUnread.line}: ${firstUnread.text}`,
  ];
}
