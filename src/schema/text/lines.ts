/*
 * The readers of params and of headers, where each name has one line of text.
 */

import type { Params } from '../../core/match/params.js';
import type { SchemaReader } from '../reader/schema-reader.js';
import { decodeHeader } from './header-bytes.js';
import { splitHeaderList } from './header-list.js';
import { fromLine } from './text.js';

/** The params that the schema has a use for. A strict schema would reject the others. */
export function readParams(
  params: Params,
  reader: SchemaReader,
  separators: ReadonlyMap<string, string>,
): Record<string, unknown> {
  const input: Record<string, unknown> = {};
  for (const [name, separator] of separators) {
    if (!reader.takesOtherFields && !reader.names.has(name)) continue;
    const line = Object.hasOwn(params, name) ? params[name] : undefined;
    if (line !== undefined) {
      const value = fromLine(line, reader, name, (text) => text.split(separator));
      if (value !== undefined) input[name] = value;
    } else if (reader.requires(name)) {
      // A link leaves a param out for an empty list, and for `null`.
      const field = reader.field(name);
      if (field.takes('array')) input[name] = [];
      else if (field.takes('null')) input[name] = null;
    }
  }
  return input;
}

/** The schema's output, and as strings the params that it doesn't name. */
export function mergeParams(params: Params, reader: SchemaReader, output: unknown): object {
  let others: Partial<Params> | undefined;
  for (const name in params) {
    if (reader.names.has(name)) continue;
    others ??= {};
    others[name] = params[name];
  }
  return others ? { ...others, ...(output as object) } : (output as object);
}

/** The headers that the schema names, written as it writes them. An open schema gets the others too, in lower case. */
export function readHeaders(headers: Headers, reader: SchemaReader): Record<string, unknown> {
  const input: Record<string, unknown> = {};
  for (const name of reader.takesOtherFields ? everyName(headers, reader) : reader.names) {
    const text = headers.get(name);
    const value = text === null ? undefined : fromLine(decodeHeader(text), reader, name, splitHeaderList);
    if (value !== undefined && name !== '__proto__') input[name] = value;
  }
  return input;
}

function everyName(headers: Headers, { names }: SchemaReader): string[] {
  const named = new Set([...names].map((name) => name.toLowerCase()));
  return [...names, ...[...headers.keys()].filter((name) => !named.has(name))];
}
