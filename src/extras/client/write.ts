/*
 * The client's half of the fourth law: values become text only where the server will read the same values from it.
 */

import { convert } from '../contract/convert.js';
import { type Choice, placeIn, placeOf, typesAt } from '../contract/place.js';
import { refuse, textOf } from '../core.js';

/** A schema's JSON Schema, if it has one. */
type Root = Choice | undefined;

const roots = new Map<unknown, Root>();

export function rootOf(schema: unknown): Root {
  if (!roots.has(schema)) roots.set(schema, convert(schema, 'input'));
  return roots.get(schema);
}

/** The pairs of an object, or of a list of pairs, without those whose value is `undefined`. */
export function pairsOf<Value = string>(value: unknown): [string, Value][] {
  const pairs = (value as [] | undefined)?.[Symbol.iterator] ? (value as []) : Object.entries<Value>(Object(value));
  return [...pairs].filter(([, item]) => item !== undefined);
}

/** The fields of a query or form, spelled as a link spells them wherever that leaves no doubt. */
export function fieldsOf(root: Root, value: unknown, key = '', place = placeOf(root)): [string, string | Blob][] {
  const types = typesAt(place) || 'undefined';
  const text = typeof value === 'boolean' ? `${value}` : textOf(value);
  if (value instanceof Blob) return [[key, value]];
  if (text !== undefined) {
    // Text stays text where anything fits, and becomes a number or a boolean where it can.
    const isMisread =
      typeof value === 'string'
        ? /string|undefined/.test(types) &&
          ((/number/.test(types) && `${+text}` === text) || (/boolean/.test(types) && /^(true|false)$/.test(text)))
        : /number|boolean/.test(typeof value) && /undefined/.test(types);
    return root && isMisread ? refuse(key) : [[key, text]];
  }
  if (key.split('[')[32] || !/ (Object|Array)]/.test({}.toString.call(value))) refuse(key);
  const isList = Array.isArray(value);
  // A list of one would be read as that one, wherever such a thing fits too.
  const isFlat =
    isList &&
    value.every((item) => Object(item) !== item || item instanceof Blob) &&
    (value.length > 1 || !/string|number|boolean|undefined/.test(types));
  const entries = pairsOf<unknown>(Object.entries(value!));
  // And an object would be read as a list, if it is empty or has a list's first key.
  if (key && !isList && /undefined|array/.test(types) && (!entries[0] || 0 in (value as object))) refuse(key);
  if (key && !entries[0]) return [[`${key}[]`, '']];
  // Brackets would nest, unless the schema itself names a field such as `page[size]`.
  return entries.flatMap(([inner, item]) =>
    /^$|[[\]]|^__proto__$/.test(inner) && (key || Object(item) === item || !root?.properties?.[inner])
      ? refuse(inner)
      : fieldsOf(root, item, isFlat ? key : key ? `${key}[${inner}]` : inner, placeIn(root, place, inner)),
  );
}

/** A body with files in it. */
export function formOf(root: Root, body: unknown): FormData {
  const form = new FormData();
  for (const [key, value] of fieldsOf(root, body)) form.append(key, value);
  // Left out, it would be read as a checkbox that is not ticked. Blank, it gets its default.
  for (const key in root?.properties) {
    if (root.properties[key]!.default === true && !form.has(key)) form.append(key, '');
  }
  return form;
}

/** Checks a param or a header that the schema names. `separator` joins a list's items, so none may hold it. */
export function checkLine(schema: unknown, value: unknown, key: string, separator: string): void {
  const root = rootOf(schema);
  const place = placeIn(root, placeOf(root), key);
  if (value === undefined || !place[0]) return;
  for (const [spelling, text] of fieldsOf(root, value, key, place) as string[][]) {
    // Joined, a list would be read as one value, wherever such a thing fits too.
    const isMisread =
      Array.isArray(value) &&
      (!text || text.includes(separator) || /string|number|boolean|undefined/.test(typesAt(place)));
    if (spelling !== key || isMisread || (separator === ',' && /[^ -~]|^ | $/.test(text!))) refuse(key);
  }
}
