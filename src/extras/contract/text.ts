/*
 * From one text to the value that a schema wants there. Text that is no such value stays text, for the schema to refuse
 * in its own words.
 */

import type { Shape } from './shape.js';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const BOOLEANS = new Map([
  ['true', true],
  ['1', true],
  ['on', true],
  ['false', false],
  ['0', false],
  ['off', false],
]);

/** Where text fits too, only the spelling that a link would give is converted: `7` is a number, and `007` is not. */
export function fromText(text: string, shape: Shape): unknown {
  if (shape.takesNumber) {
    const number = Number(text);
    if (Number.isFinite(number) && (`${number}` === text || (!shape.takesText(text) && isExact(text, number))))
      return number;
  }
  if (shape.takesBoolean) {
    const boolean = BOOLEANS.get(text);
    if (boolean !== undefined && (`${boolean}` === text || !shape.takesText(text))) return boolean;
  }
  return text;
}

/** A long id must not be rounded to its neighbour. */
function isExact(text: string, number: number): boolean {
  return DECIMAL.test(text) && (Number.isSafeInteger(number) || /[.e]/i.test(text));
}

/** Whether a text is a value by itself, and so no list of one. */
export function standsAlone(text: string, shape: Shape): boolean {
  return !shape.takesList || shape.takesText(text) || fromText(text, shape) !== text;
}

/** What a blank field stands for: `null`, `undefined` for nothing, or `''` for itself. */
export function fromBlank(owner: Shape, name: string): '' | null | undefined {
  const shape = owner.field(name);
  if (shape.takesBlank || (shape.takesList && shape.item(0).takesBlank)) return '';
  if (shape.takesNull) return null;
  // The schema's own message, such as "Give a title", is better than one about a missing field.
  return shape.takesText('') && owner.requires(name) ? '' : undefined;
}

/** A param or a header. `split` gives its items, should the schema want a list. */
export function fromLine(text: string, owner: Shape, name: string, split: (text: string) => string[]): unknown {
  const shape = owner.field(name);
  if (!standsAlone(text, shape)) return text ? split(text).map((item, at) => fromText(item, shape.item(at))) : [];
  return text ? fromText(text, shape) : fromBlank(owner, name);
}
