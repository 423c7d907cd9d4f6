import { excerpt } from '../../core/errors/excerpt.js';
import type { SourceFormat } from '../arguments.js';
import { counted } from '../terminal.js';
import type { CatchAllUse, Unserved } from './url-checker.js';

export interface FileReport {
  file: string;
  format: SourceFormat;
  column?: string;
  /** How many of its entries were URLs, logged requests that had not succeeded, and neither. */
  found: number;
  failed: number;
  unread: number;
  firstUnread?: { line: number; text: string };
}

/** The result of `check --urls`. `--json` prints it as it is, so keys may only be added. A URL counts each time that it comes. */
export interface UrlReport {
  files: FileReport[];
  checked: number;
  ignored: number;
  unserved: number;
  urls: Unserved[];
  /** How many more distinct URLs went unserved, and how much of `unserved` the listed counts don't cover. */
  leftOut: { urls: number; count: number };
  /** False if there were too many distinct URLs to keep. Each `count` in `urls`, and `leftOut.urls`, is then a minimum. */
  isExact: boolean;
  /** The catch-all routes that serve some of the URLs, the busiest first. */
  catchAlls: CatchAllUse[];
}

const FORMAT_NAMES: Record<SourceFormat, string> = {
  list: 'a list',
  json: 'a JSON array',
  log: 'an access log',
  sitemap: 'a sitemap',
  csv: 'CSV',
};

const number = (count: number): string => count.toLocaleString('en');

export function formatUrlReport(report: UrlReport, needsHost: boolean): string[] {
  const { files, urls, leftOut, isExact } = report;
  const lines = formatRows(urls);
  if (leftOut.count > 0) {
    const more = `${isExact ? '' : 'at least '}${counted(leftOut.urls, 'more URL')}`;
    lines.push(`Left out: ${more}, seen ${counted(leftOut.count, 'time')}. --limit shows more.`);
  }
  if (!isExact) lines.push('There were too many distinct URLs to keep them all, so a count above may be too low.');
  if (urls.length > 0) lines.push('');
  lines.push(...files.flatMap(formatFile));
  for (const { route, count, example } of report.catchAlls) {
    lines.push(`Only the catch-all "${route}" serves ${counted(count, 'URL')}, such as ${example}`);
  }
  if (needsHost) lines.push('Some routes have a host, and some of these paths have none: --host gives them one.');
  return [...lines, summary(report)];
}

function formatRows(urls: Unserved[]): string[] {
  if (urls.length === 0) return [];
  const rows = [
    { count: 'COUNT', status: 'STATUS', method: 'METHOD', url: 'URL' },
    ...urls.map((row) => ({ ...row, count: number(row.count), status: String(row.status) })),
  ];
  const countWidth = Math.max(...rows.map(({ count }) => count.length));
  const methodWidth = Math.max(...rows.map(({ method }) => method.length));
  return rows.map(({ count, status, method, url }) =>
    [count.padStart(countWidth), status.padEnd('STATUS'.length), method.padEnd(methodWidth), excerpt(url, 300)].join(
      '  ',
    ),
  );
}

function formatFile({ file, format, column, failed, unread, firstUnread }: FileReport): string[] {
  const lines = [`Read ${file} as ${FORMAT_NAMES[format]}${column ? `, column "${excerpt(column, 40)}"` : ''}.`];
  if (failed > 0) lines.push(`Passed over ${counted(failed, 'request')} that had failed or been redirected.`);
  if (firstUnread) {
    lines.push(`Found no URL in ${counted(unread, 'line')}, such as line ${firstUnread.line}: ${firstUnread.text}`);
  }
  return lines;
}

/** The last line. Many people read no other, so it also says how much of the files could not be read. */
function summary({ files, checked, ignored, unserved, catchAlls }: UrlReport): string {
  const unread = files.reduce((sum, file) => sum + file.unread, 0);
  const counts = [`${counted(checked, 'URL')} checked`];
  if (ignored > 0) counts.push(`${number(ignored)} ignored`);
  const result = unserved > 0 ? `${number(unserved)} not served` : 'all served';
  const caught = catchAlls.reduce((sum, { count }) => sum + count, 0);
  const proviso = caught > 0 ? `, ${number(caught)} ${unserved > 0 ? 'served ' : ''}only by a catch-all` : '';
  return `${counts.join(', ')}: ${result}${proviso}.${unread > 0 ? ` ${counted(unread, 'line')} could not be read.` : ''}`;
}
