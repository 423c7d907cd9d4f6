/*
 * From one text to the value that a schema wants there. Text that is no such value stays text, for the schema to reject
 * in its own words.
 */

import type { SchemaReader } from '../reader/schema-reader.js';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** Parsing a bigint takes more than linear time, and no id comes near this many digits. */
const INTEGER = /^[+-]?\d{1,1000}$/;
const FORMATS_NEVER_BLANK = new Set('date date-time time duration email hostname ipv4 ipv6 uri uuid'.split(' '));
const BOOLEANS = new Map([
  ['true', true],
  ['1', true],
  ['on', true],
  ['false', false],
  ['0', false],
  ['off', false],
]);

/** Where text fits too, only what a link would write is converted: `7` is a number, and `007` is not. */
export function fromText(text: string, reader: SchemaReader): unknown {
  if (reader.takes('number')) {
    const number = Number(text);
    const isNumber = `${number}` === text || (!reader.takesText(text) && isExact(text, number));
    if (isNumber && Number.isFinite(number)) return number;
  }
  if (reader.takes('bigint') && INTEGER.test(text)) {
    const bigint = BigInt(text);
    if (`${bigint}` === text || !reader.takesText(text)) return bigint;
  }
  if (reader.takes('boolean')) {
    const boolean = BOOLEANS.get(text);
    if (boolean !== undefined && (`${boolean}` === text || !reader.takesText(text))) return boolean;
  }
  return text;
}

/** A long id must not be rounded to its neighbour. */
function isExact(text: string, number: number): boolean {
  return DECIMAL.test(text) && (Number.isSafeInteger(number) || /[.e]/i.test(text));
}

/** Whether a text is a value by itself, and so no list of one. */
export function standsAlone(text: string, reader: SchemaReader): boolean {
  return !reader.takes('array') || reader.takesText(text) || fromText(text, reader) !== text;
}

/** What a blank field stands for: `null`, `undefined` for nothing, or `''` for itself. */
export function fromBlank(owner: SchemaReader, name: string): '' | null | undefined {
  const reader = owner.field(name);
  if (takesBlank(reader) || (reader.takes('array') && takesBlank(reader.item(0)))) return '';
  if (reader.takes('null')) return null;
  // The schema's own message, such as "Give a title", is better than one about a missing field.
  return reader.takesText('') && owner.requires(name) ? '' : undefined;
}

const blankFits = new WeakMap<SchemaReader, boolean>();

function takesBlank(reader: SchemaReader): boolean {
  const mayBeBlank = (member: SchemaReader) =>
    member.takesText('') && !member.keyword('minLength') && !FORMATS_NEVER_BLANK.has(member.keyword('format') ?? '');
  const fits = blankFits.get(reader) ?? (reader.isUnknown || reader.members.some(mayBeBlank));
  blankFits.set(reader, fits);
  return fits;
}

/** A param or a header. `split` gives its items, should the schema want a list. */
export function fromLine(text: string, owner: SchemaReader, name: string, split: (text: string) => string[]): unknown {
  const reader = owner.field(name);
  if (!standsAlone(text, reader)) return text ? split(text).map((item, at) => fromText(item, reader.item(at))) : [];
  return text ? fromText(text, reader) : fromBlank(owner, name);
}
