import type { FileCollector, SourceItem } from './file-collector.js';
import { readJsonLine } from './json.js';
import { isBlankOrComment } from './list.js';
import { type FieldPositions, findFields, readLogged, readRecord } from './log-fields.js';
import { forEachLine, type SourceText } from './text.js';

// The time, the request and the status, which the common and the combined format share. Bounds keep the search linear.
const COMMON_ENTRY = /\[[^[\]]{10,40}\]\s+"((?:[^"\\]|\\.){0,100000})"\s+(\d{3}|-)(?:\s|$)/;
const W3C_DIRECTIVE = /^\s*#\s*Fields:/i;

/** What the last `#Fields:` line of a W3C extended log has declared. IIS writes a new one whenever it restarts. */
interface W3cHeader {
  fields: FieldPositions;
  width: number;
}

export function isLogLine(line: string): boolean {
  if (W3C_DIRECTIVE.test(line) || /^\s*\{/.test(line) || COMMON_ENTRY.test(line)) return true;
  return readJsonLine(line).kind !== 'unread';
}

/** Reads each line of a log in the format that it has, so the logs of several servers may be piped in together. */
export function readLog(text: SourceText, collector: FileCollector): Promise<void> {
  let header: W3cHeader | undefined;
  return forEachLine(text, (line, number) => {
    if (W3C_DIRECTIVE.test(line)) header = readW3cHeader(line, `Line ${number} of ${text.name}`);
    else if (!isBlankOrComment(line)) collector.add(readLogLine(line, header), line, number);
  });
}

function readLogLine(line: string, header: W3cHeader | undefined): SourceItem {
  if (line[0] === '{') return readJsonLine(line);
  const [, request, status] = COMMON_ENTRY.exec(line) ?? [];
  if (request !== undefined) return readLogged({ target: unescapeLogged(request), status });
  if (!header) return readJsonLine(line);
  // CloudFront separates values with tabs. IIS uses spaces, and the format allows a quoted value to hold some.
  const values = line.includes('\t') ? line.trim().split('\t') : (line.match(/"(?:[^"]|"")*"(?!\S)|\S+/g) ?? []);
  if (values.length !== header.width) return readJsonLine(line);
  return readRecord(header.fields, line.includes('"') ? values.map(unquote) : values);
}

function readW3cHeader(line: string, where: string): W3cHeader {
  const names = line.replace(W3C_DIRECTIVE, '').trim().split(/\s+/);
  const fields = findFields(names);
  if (fields.url === undefined) throw new Error(`${where} lists no cs-uri-stem; have the server log that field.`);
  if (fields.method === undefined) throw new Error(`${where} lists no cs-method; have the server log that field.`);
  return { fields, width: names.length };
}

function unquote(value: string): string {
  return value.replace(/^"(.*)"$/, '$1');
}

/** Undoes a log's escapes: `\xC3` for a byte that is not printable, and Apache's `\"` for a quote. */
function unescapeLogged(request: string): string {
  if (!request.includes('\\')) return request;
  return request.replace(/\\x([\da-f]{2})|\\(["\\])/gi, (_, hex, mark) => mark ?? `%${hex}`);
}
