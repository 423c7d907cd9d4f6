/*
 * routes.lock, as `docs/formats.md` describes it. Version 1 has routes, version 2 adds their schemas, and version 3 adds
 * defaults and translations. Locks are committed and outlive releases, so what an earlier release would misread needs a
 * new version, and all versions must go on being read.
 */

import type { PatternOptions } from '../../core/route/route-list.js';
import type { Table } from '../../core/table/table.js';
import { isObject, type Json } from '../../schema/json.js';
import { parseJsonOrUndefined } from '../files.js';
import { type Contract, hasContracts, lockedContractOf } from '../schema-diff/contract.js';
import { contractLines, readContracts } from '../schema-diff/lock-lines.js';
import { type FlatEntry, flatEntriesOf, tableFrom } from '../table/entries.js';
import { messageOf, safeJson } from '../terminal.js';
import { tieRanks } from './ties.js';

const FORMAT = 'waymark routes.lock';
const LATEST_VERSION = 3;

export interface Lock {
  /** The table as it was. Its patterns hold the base, and it has the defaults. */
  table: Table;
  base: string;
  /** By the route's name. Version 1 has none. */
  contracts?: Map<string, Contract>;
}

/** A lock of a known version that can't be read, as after a merge. Unlike any other file, it may be written over. */
export class DamagedLock extends Error {}

/** The text of a table's lock. */
export function formatLock(table: Table): string {
  return lockText(lockOf(table));
}

/** All that a lock records of a table. */
export function lockOf(table: Table): Lock {
  const contracts = hasContracts(table)
    ? new Map([...table.byName].map(([name, route]) => [name, lockedContractOf(route)]))
    : undefined;
  return { table, base: table.base, contracts };
}

/** A lock in the lowest version that can hold it, so that it stays readable by earlier releases where it can. */
export function lockText({ table, base, contracts }: Lock): string {
  const options = lockedOptionsOf(table);
  const version = options ? 3 : contracts ? 2 : 1;
  const schemaLines = (name: string) => {
    const contract = contracts?.get(name);
    return contract ? contractLines(name, contract) : [];
  };
  const ties = tieRanks(table);
  const sortKey = ({ name, route }: FlatEntry): string => `${route.replace(/^[A-Z|-]+ /, '')}\0${route}\0${name}`;
  const lines = flatEntriesOf(table.all)
    .sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1))
    .flatMap(({ route, name, translations, was }) => [
      {
        route,
        name,
        translations: sortedRecord(Object.entries(translations ?? {})),
        was: was.length > 0 ? was : undefined,
        tie: ties.get(name),
      },
      ...schemaLines(name),
    ]);
  const header = { format: FORMAT, version, base: base || undefined, ...options };
  return [header, ...lines].map((line) => `${safeJson(line)}\n`).join('');
}

/** The table's options that bear on some route's URLs, or `undefined` if none does. Host aliases never count. */
export function lockedOptionsOf({ byName, localeParam }: Table): PatternOptions | undefined {
  const routes = [...byName.values()];
  const defaults = sortedRecord(routes.flatMap((route) => [...(route.defaults ?? [])]));
  if (routes.some((route) => route.translations)) return { defaults, localeParam };
  return defaults && { defaults };
}

/** An object with its keys in a fixed order, so that reordering them in the table changes no line. It is never empty. */
function sortedRecord(pairs: [string, string][]): Record<string, string> | undefined {
  return pairs.length > 0 ? Object.fromEntries(pairs.sort(([a], [b]) => (a < b ? -1 : 1))) : undefined;
}

/** Reads the text of a lock. `file` is its name, for errors. */
export function parseLock(text: string, file: string): Lock {
  const lines = text
    .split(/\r\n?|\n/)
    .map((line, at) => ({ line: line.trim(), number: at + 1, fields: fieldsOfLine(line.trim()) }))
    .filter(({ line }) => line);
  const damaged = (problem: string) =>
    new DamagedLock(`${file} is damaged: ${problem}. Restore it, or write it anew with waymark snapshot.`);
  if (lines.length === 0) throw damaged('it is empty');

  const header = lines.find(({ fields }) => fields.format === FORMAT);
  if (!header)
    throw new Error(`${file} is no lock: it lacks the first line that waymark snapshot writes. Give another --lock.`);
  const { version, base = '' } = header.fields;
  if (typeof version === 'number' && version > LATEST_VERSION) {
    throw new Error(
      `${file} has format version ${version}, and this waymark reads up to ${LATEST_VERSION}; update waymark.`,
    );
  }
  if ((version !== 1 && version !== 2 && version !== 3) || typeof base !== 'string')
    throw damaged(`line ${header.number} has a bad version or base`);
  const options = version === 3 ? readOptions(header.fields) : {};
  if (!options) throw damaged(`line ${header.number} has bad defaults or a bad localeParam`);

  const names = new Set<string>();
  const isOfContract = ({ fields }: (typeof lines)[number]) => version > 1 && 'of' in fields;
  const entries = lines
    .filter((line) => line !== header && !isOfContract(line))
    .map(({ line, number, fields }) => {
      if (/^[<=>|]{7}/.test(line)) throw damaged(`line ${number} marks a merge conflict`);
      const { tie = 0, ...rest } = fields;
      const entry = readEntry(rest);
      if (!entry || typeof tie !== 'number') throw damaged(`line ${number} is no route`);
      if (names.has(entry.name)) throw damaged(`line ${number} repeats the name "${entry.name}"`);
      names.add(entry.name);
      return { entry, tie };
    })
    .sort((a, b) => a.tie - b.tie)
    .map(({ entry }) => entry);
  const contracts = version > 1 ? readContracts(lines.filter(isOfContract), names, damaged) : undefined;
  try {
    return { table: tableFrom(entries, options), base, contracts };
  } catch (error) {
    throw damaged(messageOf(error).replace(/\.$/, ''));
  }
}

function readOptions({ defaults, localeParam }: Json): PatternOptions | undefined {
  const isSound =
    (defaults === undefined || isRecordOfStrings(defaults)) &&
    (localeParam === undefined || typeof localeParam === 'string');
  return isSound ? { defaults, localeParam } : undefined;
}

function readEntry({ route, name, translations, was = [], ...rest }: Json): FlatEntry | undefined {
  const isSound =
    typeof route === 'string' &&
    typeof name === 'string' &&
    (translations === undefined || isRecordOfStrings(translations)) &&
    Array.isArray(was) &&
    was.every((path) => typeof path === 'string');
  return isSound && Object.keys(rest).length === 0 ? { route, name, translations, was } : undefined;
}

function isRecordOfStrings(value: unknown): value is Record<string, string> {
  return isObject(value) && Object.values(value).every((each) => typeof each === 'string');
}

/** The keys and values of a line. One that is not JSON has none. */
function fieldsOfLine(line: string): Json {
  return Object(parseJsonOrUndefined(line));
}
