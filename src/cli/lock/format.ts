/*
 * routes.lock, as `docs/formats.md` describes it. Version 1 has routes, and version 2 adds their schemas. Locks are
 * committed and outlive releases, so what an earlier one would misread needs a new version, and all must go on being read.
 */

import type { Table } from '../../core/table/table.js';
import { parseJsonOrUndefined } from '../files.js';
import { type Contract, hasContracts, lockedContractOf } from '../schema-diff/contract.js';
import { contractLines, readContracts } from '../schema-diff/lock-lines.js';
import { entriesOf, type TableEntry, tableFrom } from '../table/entries.js';
import { messageOf, safeJson } from '../terminal.js';
import { tieRanks } from './ties.js';

const FORMAT = 'waymark routes.lock';
const LATEST_VERSION = 2;

export interface Lock {
  /** The table as it was. Its patterns hold the base. */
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
  const version = contracts ? 2 : 1;
  const schemaLines = (name: string) => {
    const contract = contracts?.get(name);
    return contract ? contractLines(name, contract) : [];
  };
  const ties = tieRanks(table);
  const sortKey = ({ name, route }: TableEntry): string => `${route.replace(/^[A-Z|-]+ /, '')}\0${route}\0${name}`;
  const lines = entriesOf(table.all)
    .sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1))
    .flatMap(({ route, name, was }) => [
      { route, name, was: was.length > 0 ? was : undefined, tie: ties.get(name) },
      ...schemaLines(name),
    ]);
  const header = { format: FORMAT, version, base: base || undefined };
  return [header, ...lines].map((line) => `${safeJson(line)}\n`).join('');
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
  if ((version !== 1 && version !== 2) || typeof base !== 'string')
    throw damaged(`line ${header.number} has a bad version or base`);

  const names = new Set<string>();
  const isOfContract = ({ fields }: (typeof lines)[number]) => version === 2 && 'of' in fields;
  const entries = lines
    .filter((line) => line !== header && !isOfContract(line))
    .map(({ line, number, fields }) => {
      if (/^[<=>|]{7}/.test(line)) throw damaged(`line ${number} marks a merge conflict`);
      const entry = readEntry(fields);
      if (!entry) throw damaged(`line ${number} is no route`);
      if (names.has(entry.name)) throw damaged(`line ${number} repeats the name "${entry.name}"`);
      names.add(entry.name);
      return entry;
    });
  const contracts = version === 2 ? readContracts(lines.filter(isOfContract), names, damaged) : undefined;
  try {
    return { table: tableFrom(entries.sort((a, b) => a.tie - b.tie)), base, contracts };
  } catch (error) {
    throw damaged(messageOf(error).replace(/\.$/, ''));
  }
}

function readEntry({ route, name, was = [], tie = 0, ...rest }: Record<string, unknown>) {
  const isList = Array.isArray(was) && was.every((path) => typeof path === 'string');
  const isSound = typeof route === 'string' && typeof name === 'string' && isList && typeof tie === 'number';
  return isSound && Object.keys(rest).length === 0 ? { route, name, was, tie } : undefined;
}

/** The keys and values of a line. One that is not JSON has none. */
function fieldsOfLine(line: string): Record<string, unknown> {
  return Object(parseJsonOrUndefined(line));
}
