import { pipeline } from 'node:stream/promises';
import { CsvError, parse } from 'csv-parse';
import { findLayout, findMethodColumn, findNamedColumn, findUrlColumn, isBlankRow, LENIENT_CSV } from './columns.js';
import type { FileCollector, SourceItem } from './file-collector.js';
import { findFields, isLogHeading, readRecord } from './log-fields.js';
import { linesOf, MAX_RECORD_LENGTH, type SourceText } from './text.js';
import { readUrl } from './url.js';

/** More rows than this above the header are no titles, and count as unread. */
const MAX_TITLE_ROWS = 20;

export async function readCsv(text: SourceText, collector: FileCollector, wanted: string | undefined): Promise<void> {
  const layout = findLayout(text.head);
  const { delimiter, header, start } = layout;
  const column = wanted === undefined ? findUrlColumn(layout, text.name) : findNamedColumn(layout, wanted, text.name);
  const methodColumn = findMethodColumn(layout);
  const logFields = header.some(isLogHeading) && { ...findFields(header), url: column, method: methodColumn };
  collector.report.column = header[column] || `${column + 1}`;

  function readRow(row: string[]): SourceItem {
    if (logFields && methodColumn !== undefined) return readRecord(logFields, row);
    const url = readUrl(row[column] ?? '');
    const method = row[methodColumn ?? -1]?.trim().toUpperCase() || 'GET';
    return url && /^[A-Z-]{1,20}$/.test(method) ? { kind: 'request', method, url } : { kind: 'unread' };
  }

  let rowCount = 0;
  let line = 1;
  function onRow(row: string[], lastLine: number): void {
    if (lastLine > line && hasSwallowedRows(row, delimiter, column)) {
      throw new Error(
        `${text.name} is not valid CSV: a quote on line ${line} runs on to line ${lastLine}, over other rows. Close or remove it.`,
      );
    }
    rowCount++;
    const isTitle = rowCount <= Math.min(start, MAX_TITLE_ROWS) || rowCount === start;
    if (!isTitle && !isBlankRow(row)) collector.add(readRow(row), row.join(delimiter), line);
    line = lastLine + 1;
  }

  const parser = parse({
    ...LENIENT_CSV,
    delimiter,
    max_record_size: MAX_RECORD_LENGTH,
    on_record: (row: string[], { lines }) => void onRow(row, lines),
  });
  await pipeline(wholeLines(text), parser.resume()).catch((error) => {
    if (!(error instanceof CsvError)) throw error;
    const isUnclosed = error.code === 'CSV_QUOTE_NOT_CLOSED' || error.code === 'CSV_MAX_RECORD_SIZE';
    const problem = isUnclosed ? `a quote on line ${line} is never closed. Close or remove it` : error.message;
    throw new Error(`${text.name} is not valid CSV: ${problem}.`);
  });
}

/** Whether a stray quote has joined several rows into one. A cell may hold line breaks, but not lines that look like rows. */
function hasSwallowedRows(row: string[], delimiter: string, column: number): boolean {
  // The parser leaves the opening quote in a cell that was not closed properly, and its columns may have shifted.
  const isMalformed = row.some((cell) => cell.startsWith('"') && cell.includes('\n'));
  const isUrl = (cell = '') => readUrl(cell.replaceAll('"', '')) !== undefined;
  const looksLikeRow = (cells: string[]) =>
    isMalformed ? cells.some(isUrl) : isUrl(cells[column]) && (cells.length > 1 || row.length === 1);
  const lines = row.join(delimiter).split('\n');
  const rowLike = lines.filter((line) => looksLikeRow(line.split(delimiter)));
  return rowLike.length > (isMalformed ? 0 : 1);
}

/** The text in whole lines. This limits a line's length, whereas the parser's own limit counts only what is in the cells. */
async function* wholeLines(text: SourceText): AsyncGenerator<string> {
  for await (const lines of linesOf(text)) if (lines.length > 0) yield `${lines.join('\n')}\n`;
}
