/*
 * The client's half of the fourth law: values become text only where the server will read the same values from it.
 */

import { convert } from '../contract/convert.js';
import { type Choice, type Place, placeIn, placeOf, typesAt } from '../contract/place.js';
import { RouteError, textOf } from '../core.js';

type Pair = [key: string, value: string | Blob];

const roots = new Map<unknown, Choice | undefined>();

function rootOf(schema: unknown): Choice | undefined {
  if (!roots.has(schema)) roots.set(schema, convert(schema, 'input'));
  return roots.get(schema);
}

function refuse(key: string): never {
  throw new RouteError('bad-param', `"${key}" can't be sent as it is.`);
}

/** The fields of a query or form, spelled as a link spells them wherever that leaves no doubt. */
export function fieldsOf(schema: unknown, value: unknown, key = '', place: Place = placeOf(rootOf(schema))): Pair[] {
  const root = rootOf(schema);
  const types = typesAt(place) || 'undefined';
  const text = typeof value === 'boolean' ? `${value}` : textOf(value);
  if (value instanceof Blob) return [[key, value]];
  if (text !== undefined) {
    const readAs =
      types.match('number') && `${+text}` === text
        ? 'number'
        : types.match('boolean') && /^(true|false)$/.test(text)
          ? 'boolean'
          : 'string';
    const isMisread = /string|number|boolean/.test(typeof value) && typeof value !== readAs;
    // A value that the schema doesn't take is sent, for the server to refuse.
    return root && isMisread && types.match(`undefined|${typeof value}`) ? refuse(key) : [[key, text]];
  }
  if (key.split('[').length > 32 || !/ (?:Object|Array)]/.test({}.toString.call(value))) refuse(key);
  const entries = Object.entries(value!).filter(([, item]) => item !== undefined);
  const isList = Array.isArray(value);
  // A list of one would be read as that one, wherever such a thing fits too.
  const isFlat =
    isList &&
    value.every((item) => Object(item) !== item || item instanceof Blob) &&
    (value.length > 1 || !/string|number|boolean|undefined/.test(types));
  // And an object would be read as a list, if it is empty or its keys start as a list's do.
  if (key && !isList && types.match('undefined|array') && (entries[0]?.[0] ?? '0') === '0') refuse(key);
  if (key && !entries[0]) return [[`${key}[]`, '']];
  return entries.flatMap(([inner, item]) =>
    /^$|[[\]]|^__proto__$/.test(inner) && (key || !place[0]?.properties?.[inner])
      ? refuse(inner)
      : fieldsOf(schema, item, isFlat ? key : key ? `${key}[${inner}]` : inner, placeIn(root, place, inner)),
  );
}

/** Checks a param or a header that the schema names. `separator` joins a list's items, so none may hold it. */
export function checkLine(schema: unknown, key: string, value: unknown, separator: string): void {
  const root = rootOf(schema);
  const place = placeIn(root, placeOf(root), key);
  if (value === undefined || !place[0]) return;
  // As a list of one, an item gets an index wherever the joined text would fit as it is.
  const items = Array.isArray(value) && value.length > 0 ? value.map((item) => [item]) : [value];
  for (const item of items) {
    for (const [spelling, text] of fieldsOf(schema, item, key, place)) {
      if (spelling !== key || (item !== value && (!text || `${text}`.includes(separator)))) refuse(key);
      if (separator === ',' && /[^ -~]|^ | $/.test(`${text}`)) refuse(key);
    }
  }
}
