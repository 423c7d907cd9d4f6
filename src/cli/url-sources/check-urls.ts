import type { Format, Options, Result } from '../arguments.js';
import { loadTable } from '../table/load-table.js';
import { counted, createProgress, safeJson, safeLines } from '../terminal.js';
import { readCsv } from './csv.js';
import { detectFormat } from './formats.js';
import { Intake } from './intake.js';
import { readJsonArray } from './json.js';
import { readList } from './list.js';
import { readLog } from './log.js';
import { type FileReport, formatReport, type UrlReport } from './report.js';
import { readSitemap } from './sitemap.js';
import { Survey } from './survey.js';
import { openText, type Text } from './text.js';

type Reader = (text: Text, intake: Intake, column: string | undefined) => Promise<void>;

const READERS: Record<Format, Reader> = {
  list: readList,
  json: readJsonArray,
  log: readLog,
  sitemap: readSitemap,
  csv: readCsv,
};

/** `waymark check --urls`. */
export async function checkUrls(options: Options): Promise<Result> {
  const survey = new Survey(await loadTable(options.from), options);
  const files: FileReport[] = [];
  for (const file of options.urls ?? []) files.push(await readFile(file, survey, options));

  const { checked, ignored, unserved, tally } = survey;
  if (checked === 0) throw new Error(`--ignore leaves none of the ${counted(ignored, 'URL')} to check. Narrow it.`);
  const urls = survey.top(options.limit);
  const leftOut = { urls: tally.size - urls.length, count: urls.reduce((rest, { count }) => rest - count, unserved) };
  const report: UrlReport = { files, checked, ignored, unserved, urls, leftOut, isExact: tally.isExact };
  const output = options.json ? safeJson(report, 2) : safeLines(formatReport(report, survey.needsHost));
  return { output, exitCode: unserved > 0 ? 1 : 0 };
}

async function readFile(file: string, survey: Survey, options: Options): Promise<FileReport> {
  const text = await openText(file, options.encoding);
  const format = options.format ?? (options.column === undefined ? detectFormat(text.head) : 'csv');
  const intake = new Intake(text.name, format, survey);
  const progress = createProgress();

  function describeProgress(): string {
    const share = text.share();
    const position = share === undefined ? '' : `${Math.floor(share * 100)}%, `;
    const unserved = survey.unserved.toLocaleString('en');
    return `${position}${counted(intake.report.found, 'URL')}, ${unserved} not served: ${text.name}`;
  }

  async function* withProgress(): AsyncGenerator<string> {
    for await (const chunk of text.chunks) {
      yield chunk;
      progress.show(describeProgress);
    }
  }

  try {
    await READERS[format]({ ...text, chunks: withProgress() }, intake, options.column);
  } finally {
    progress.clear();
  }
  return intake.finish();
}
