import { encodeQuery } from '../../core/link/query.js';
import { USUAL_METHODS } from '../../core/route/methods.js';
import { essenceOf } from '../../schema/media-type.js';
import { literalsOf } from '../../schema/reader/schema-branches.js';
import { fieldsOf, takesFiles } from '../../schema/reader/schema-fields.js';
import { readerOfJson, type SchemaReader } from '../../schema/reader/schema-reader.js';
import { type RouteRow, toDisplayJson } from '../report.js';

/** What the form "Try a route" starts with: what a request to the route needs, with values to type over. */
export interface Draft {
  methods: readonly string[];
  params: readonly string[];
  defaults: Record<string, string> | undefined;
  query: string | undefined;
  /** The names of the required headers. */
  headers: string[] | undefined;
  /** As JSON, with no files. */
  body: string | undefined;
  /** The keys of a form's files. */
  files: string[] | undefined;
  /** For a body that is one file, the media types that it may have. */
  accept: string | undefined;
}

export function draftOf(row: RouteRow): Draft {
  const { methods, params, defaults, mediaTypes, schemas: { query, headers, body } = {} } = row;
  const isFile = body !== undefined && readerOfJson(body).takes('file');
  return {
    methods: methods.includes('*') ? USUAL_METHODS : methods,
    params,
    defaults,
    query: query && encodeQuery(Object(sampleOf(readerOfJson(query)))),
    headers: headers && fieldsOf(readerOfJson(headers)).flatMap(({ name, required }) => (required ? name : [])),
    body: body && toDisplayJson(sampleOf(readerOfJson(body)), 2),
    files: body && fileKeysOf(readerOfJson(body)),
    accept: isFile ? mediaTypes?.body?.map(essenceOf).join(',') : undefined,
  };
}

/** The keys under which a form has its files, such as `profile[photo]`. */
function fileKeysOf(object: SchemaReader, outerKey = '', depth = 0): string[] {
  return fieldsOf(object).flatMap(({ name, reader }) => {
    const key = outerKey ? `${outerKey}[${name}]` : name;
    if (takesFiles(reader)) return key;
    return depth < MAX_DEPTH ? fileKeysOf(reader, key, depth + 1) : [];
  });
}

/** Deeper than this, a sample has empty objects. */
const MAX_DEPTH = 3;

/** A value of the right type, with only the required fields. */
function sampleOf(reader: SchemaReader, depth = 0): unknown {
  // Of a union, the first member is as good as any.
  const member = reader.members.find((each) => !each.isUnknown) ?? reader;
  const [type] = member.types;
  if (type === 'object') {
    const fields = depth < MAX_DEPTH ? fieldsOf(member) : [];
    const needed = fields.filter((field) => field.required && !takesFiles(field.reader));
    return Object.fromEntries(needed.map((field) => [field.name, sampleOf(field.reader, depth + 1)]));
  }
  if (type === 'array') return [];
  if (depth === 0) return undefined;
  const [given] = literalsOf(member.branches.flat()) ?? member.keyword('examples') ?? [];
  if (given !== undefined && typeof given !== 'object') return given;
  if (type === 'number') {
    return Math.min(Math.max(1, member.keyword('minimum') ?? 1), member.keyword('maximum') ?? Number.MAX_VALUE);
  }
  if (type === 'boolean') return false;
  return type === 'null' ? null : '';
}
