import { excerpt } from '../../extras/shared/excerpt.js';
import type { Options, Result } from '../arguments.js';
import { loadTable } from '../table/load-table.js';
import { counted, createProgress, safeJson, safeLines } from '../terminal.js';
import { readCsv } from './csv.js';
import { detectFormat } from './formats.js';
import { readList } from './list.js';
import { readLog } from './log.js';
import { type FileReport, formatReport, type UrlReport } from './report.js';
import { readSitemap } from './sitemap.js';
import { Survey } from './survey.js';
import { openText } from './text.js';
import type { Sink } from './url-text.js';

const READERS = { list: readList, log: readLog, sitemap: readSitemap, csv: readCsv };

/** `waymark check --urls`. */
export async function checkUrls(options: Options): Promise<Result> {
  const survey = new Survey(await loadTable(options.from), options);
  const files: FileReport[] = [];
  for (const file of options.urls!) files.push(await readFile(file, survey, options));

  const { checked, ignored, unserved, tally } = survey;
  if (checked === 0) throw new Error(`--ignore leaves none of the ${counted(ignored, 'URL')} to check.`);
  const urls = survey.top(options.limit);
  const leftOut = { urls: tally.size - urls.length, count: urls.reduce((rest, { count }) => rest - count, unserved) };
  const report: UrlReport = { files, checked, ignored, unserved, urls, leftOut, isExact: tally.isExact };
  const output = options.json ? safeJson(report, 2) : safeLines(formatReport(report, survey.needsHost));
  return { output, exitCode: unserved > 0 ? 1 : 0 };
}

async function readFile(file: string, survey: Survey, options: Options): Promise<FileReport> {
  const text = await openText(file, options.encoding);
  const format = options.format ?? (options.column === undefined ? detectFormat(text.head) : 'csv');
  const report: FileReport = { file: text.name, format, found: 0, failed: 0, unread: 0 };
  const progress = createProgress();
  const describe = (): string => {
    const share = text.share();
    const position = share === undefined ? '' : `${Math.floor(share * 100)}%, `;
    return `${position}${counted(report.found, 'URL')}, ${survey.unserved.toLocaleString('en')} not served: ${text.name}`;
  };

  async function* withProgress(): AsyncGenerator<string> {
    for await (const chunk of text.chunks) {
      yield chunk;
      progress.show(describe);
    }
  }

  const sink: Sink = {
    request(method, url, line) {
      // Guessing at a code page would check a URL that the site never had.
      if (format !== 'log' && /^[^?#]*\ufffd/.test(url)) {
        throw new Error(
          `Line ${line} of ${text.name} is not UTF-8 (${excerpt(url, 80)}); give --encoding, such as windows-1252.`,
        );
      }
      report.found++;
      survey.add(method, url);
    },
    failed: () => report.failed++,
    unread(content, line) {
      report.unread++;
      report.firstUnread ??= { line, text: excerpt(content.trim(), 80) };
    },
  };
  try {
    const column = await READERS[format]({ ...text, chunks: withProgress() }, sink, options.column);
    if (column) report.column = column;
  } finally {
    progress.clear();
  }
  if (report.found === 0) throw new Error(`Found no URL in ${text.name}: ${whyNothing(report)}.`);
  return report;
}

function whyNothing({ format, failed, firstUnread }: FileReport): string {
  if (failed > 0) return `it logs ${counted(failed, 'request')}, and none had succeeded`;
  if (!firstUnread) return format === 'sitemap' ? 'it has no <loc> in a <url>' : 'it is empty';
  const expected =
    format === 'log' ? 'a request in the common or combined format' : 'a URL, or a path that starts with /';
  return `line ${firstUnread.line} has "${firstUnread.text}" in place of ${expected}`;
}
