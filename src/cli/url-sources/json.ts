import { isObject, type Json } from '../../schema/json.js';
import { parseJsonOrUndefined } from '../files.js';
import type { FileCollector, SourceItem } from './file-collector.js';
import { readListLine } from './list.js';
import { type FieldPositions, findFields, readRecord } from './log-fields.js';
import { MAX_RECORD_LENGTH, type SourceText } from './text.js';

/** The objects within a record that hold parts of the request, by their dotted names. Others are not looked into. */
const NESTED = /^(?:(?:event\.)?(?:request|response)|event|req|res|req\.headers)$/i;

/** Reads a log's line with a JSON object. Text may come first, as in Caddy's console format or `docker compose logs`. */
export function readJsonLine(line: string): SourceItem {
  const start = line.indexOf('{');
  if (start < 0) return { kind: 'unread' };
  // Without `escape=json`, nginx writes a byte that is not printable as `\xC3`, which JSON doesn't allow.
  const json = line.slice(start).replace(/\\\\|\\x([\da-f]{2})/gi, (whole, hex) => (hex ? `%${hex}` : whole));
  return readObject(parseJsonOrUndefined(json));
}

function readObject(record: unknown): SourceItem {
  if (!isObject(record)) return { kind: 'unread' };
  const flat: FlatRecord = { names: [], values: [] };
  flatten(record, '', flat);
  const fields = findFields(flat.names);
  // Fastify logs a request when it comes, and then its response and any messages, under the same `reqId`.
  if (fields.url === undefined && 'reqId' in record) return { kind: 'nothing' };
  // Caddy's other loggers repeat a request, perhaps as it was rewritten for the upstream server.
  const isRepeated = typeof record.logger === 'string' && /^http\.(?!log\.access)/.test(record.logger);
  if (isRepeated || (fields.url === undefined && isServerMessage(record))) return { kind: 'message' };
  return readRecord(fields, flat.values, isPlainUrl(flat, fields) ? 'GET' : undefined);
}

/** Whether a record is a URL with no method at all, as a crawler writes it. A `path` or a `uri` might be a file's. */
function isPlainUrl({ names }: FlatRecord, { url = -1 }: FieldPositions): boolean {
  return /^(?:req\.)?url$/i.test(names[url] ?? '') && !names.some((name) => /method|verb$/i.test(name));
}

/** Whether a record is no request: Caddy, Traefik and pino also log their own messages, and Workers their cron and queue events. */
function isServerMessage({ level, ts, time, EventType }: Json): boolean {
  if (typeof EventType === 'string') return EventType !== 'fetch';
  return (typeof level === 'string' || typeof level === 'number') && (ts !== undefined || time !== undefined);
}

/** A record's keys and values as two lists. `{ request: { uri: '/a' }, status: 200 }` has the names `request.uri` and `status`. */
interface FlatRecord {
  names: string[];
  values: string[];
}

function flatten(record: Json, prefix: string, flat: FlatRecord): void {
  for (const [key, value] of Object.entries(record)) {
    if (typeof value === 'string' || typeof value === 'number') {
      flat.names.push(prefix + key);
      flat.values.push(String(value));
    } else if (isObject(value) && NESTED.test(prefix + key)) {
      flatten(value, `${prefix}${key}.`, flat);
    }
  }
}

/** Reads an array of URLs, or of a log's records. It is cut into items as it comes, since it may not fit in memory. */
export async function readJsonArray({ chunks, name }: SourceText, collector: FileCollector): Promise<void> {
  let depth = 0;
  let inString = false;
  let isEscaped = false;
  let item = '';
  let line = 1;
  const invalid = (problem: string) => new Error(`${name} is not a valid JSON array: line ${line} ${problem}.`);

  function endItem(): void {
    if (item === '') return;
    const value = parseJsonOrUndefined(item);
    if (value === undefined) throw invalid('ends an item that is not JSON, as when a comma or a quote is missing');
    collector.add(typeof value === 'string' ? readListLine(value) : readObject(value), item, line);
    item = '';
  }

  for await (const chunk of chunks) {
    for (const character of chunk) {
      if (inString) {
        inString = isEscaped || character !== '"';
        isEscaped = !isEscaped && character === '\\';
        item += character;
      } else if (character.trim() === '') {
        if (character === '\n') line++;
      } else if (depth === 0) {
        if (character !== '[') throw invalid('has text outside the brackets');
        depth = 1;
      } else if (depth === 1 && (character === ',' || character === ']')) {
        endItem();
        if (character === ']') depth = 0;
      } else {
        if (character === '[' || character === '{') depth++;
        if (character === ']' || character === '}') depth--;
        inString = character === '"';
        item += character;
      }
    }
    if (item.length > MAX_RECORD_LENGTH) throw invalid('has an item of over a million characters');
  }
  if (depth > 0 || item !== '') throw invalid('ends before the closing bracket, as when a file is cut short');
}
