/*
 * `waymark check --urls`. Each file is streamed through these steps, so memory stays bounded:
 *
 *   text.ts             unzips and decodes it, and `detect-format.ts` tells what it is
 *   list.ts, csv.ts, …  one reader for each format, which turns each line or row into an item
 *   file-collector.ts   counts the items, and passes on those that are requests
 *   url-checker.ts      tries each request on the table, and `report.ts` prints the result
 */

import type { CommandResult, Options, SourceFormat } from '../arguments.js';
import { loadTable } from '../table/load-table.js';
import { counted, createProgress, safeJson, safeLines } from '../terminal.js';
import { readCsv } from './csv.js';
import { detectFormat } from './detect-format.js';
import { FileCollector } from './file-collector.js';
import { readJsonArray } from './json.js';
import { readList } from './list.js';
import { readLog } from './log.js';
import { type FileReport, formatUrlReport, type UrlReport } from './report.js';
import { readSitemap } from './sitemap.js';
import { openText, type SourceText } from './text.js';
import { UrlChecker } from './url-checker.js';

type SourceReader = (text: SourceText, collector: FileCollector, column: string | undefined) => Promise<void>;

const READERS: Record<SourceFormat, SourceReader> = {
  list: readList,
  json: readJsonArray,
  log: readLog,
  sitemap: readSitemap,
  csv: readCsv,
};

export async function checkUrls(options: Options): Promise<CommandResult> {
  const checker = new UrlChecker(await loadTable(options.from), options);
  const files: FileReport[] = [];
  for (const file of options.urls ?? []) files.push(await readFile(file, checker, options));

  const { checked, ignored, unserved, tally } = checker;
  if (checked === 0) throw new Error(`--ignore leaves none of the ${counted(ignored, 'URL')} to check. Narrow it.`);
  const urls = checker.top(options.limit);
  const leftOut = { urls: tally.size - urls.length, count: urls.reduce((rest, { count }) => rest - count, unserved) };
  const catchAlls = [...checker.catchAlls.values()].sort((a, b) => b.count - a.count);
  const report: UrlReport = { files, checked, ignored, unserved, urls, leftOut, isExact: tally.isExact, catchAlls };
  const output = options.json ? safeJson(report, 2) : safeLines(formatUrlReport(report, checker.needsHost));
  return { output, exitCode: unserved > 0 ? 1 : 0 };
}

async function readFile(file: string, checker: UrlChecker, options: Options): Promise<FileReport> {
  const text = await openText(file, options.encoding);
  const format = options.format ?? (options.column === undefined ? detectFormat(text.head) : 'csv');
  const collector = new FileCollector(text.name, format, checker);
  const progress = createProgress();

  function describeProgress(): string {
    const share = text.share();
    const position = share === undefined ? '' : `${Math.floor(share * 100)}%, `;
    const unserved = checker.unserved.toLocaleString('en');
    return `${position}${counted(collector.report.found, 'URL')}, ${unserved} not served: ${text.name}`;
  }

  async function* withProgress(): AsyncGenerator<string> {
    for await (const chunk of text.chunks) {
      yield chunk;
      progress.show(describeProgress);
    }
  }

  try {
    await READERS[format]({ ...text, chunks: withProgress() }, collector, options.column);
  } finally {
    progress.clear();
  }
  return collector.finish();
}
