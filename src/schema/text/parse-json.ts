import { unreadable } from '../input-error.js';
import { notUtf8 } from './bytes.js';

/** A schema checks by recursion, so deeper JSON could exhaust the stack. */
const MAX_JSON_DEPTH = 128;

/** A form's field that looks like JSON. If it is not, it stays text, so that the schema's issue names the field. */
export function parseJsonField(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return text;
  }
  makeSafe(value, 1);
  return value;
}

export function parseJson(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    // UTF-16 with no byte-order mark decodes, to text full of zeros. The engine's own message would quote the body.
    throw text.slice(0, 4).includes('\0') ? notUtf8() : unreadable(400, 'body', 'The body is not valid JSON.');
  }
  makeSafe(value, 1);
  return value;
}

/** A key `__proto__` is harmless here, but would set a prototype wherever the value is copied. */
function makeSafe(value: unknown, depth: number): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth > MAX_JSON_DEPTH) throw unreadable(400, 'body', `The body nests more than ${MAX_JSON_DEPTH} deep.`);
  if (Array.isArray(value)) {
    for (const item of value) makeSafe(item, depth + 1);
    return;
  }
  for (const key in value) {
    if (key === '__proto__') Reflect.deleteProperty(value, key);
    else makeSafe((value as Record<string, unknown>)[key], depth + 1);
  }
}
