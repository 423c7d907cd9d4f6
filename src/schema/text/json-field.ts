import { unreadable } from '../input-error.js';

/** A schema checks by recursion, so deeper JSON could exhaust the stack. */
const MAX_JSON_DEPTH = 128;

/** The text of each JSON file in a form. The form's parser notes it, since reading a file later would mean waiting. */
export const jsonFileTexts = new WeakMap<Blob, string | undefined>();

/** The value of a form's field that looks like JSON. If it is not, it stays text, so that the schema's issue names the field. */
export function parseJsonField(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return text;
  }
  makeJsonSafe(value);
  return value;
}

/** Rejects parsed JSON that nests too deep, and deletes each key `__proto__`, which would set a prototype in a copy. */
export function makeJsonSafe(value: unknown, depth = 1): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth > MAX_JSON_DEPTH) throw unreadable(400, 'body', `The body nests more than ${MAX_JSON_DEPTH} deep.`);
  if (Array.isArray(value)) {
    for (const item of value) makeJsonSafe(item, depth + 1);
    return;
  }
  for (const key in value) {
    if (key === '__proto__') Reflect.deleteProperty(value, key);
    else makeJsonSafe((value as Record<string, unknown>)[key], depth + 1);
  }
}
