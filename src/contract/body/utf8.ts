import type { HttpError } from '../../core/errors/http-error.js';
import type { Bytes } from '../../schema/body-bytes.js';
import { unreadable } from '../../schema/input-error.js';

const LENIENT = new TextDecoder('utf-8', { ignoreBOM: true });
const STRICT = new TextDecoder('utf-8', { ignoreBOM: true, fatal: true });

/** The text of these bytes, or `undefined` if they are not UTF-8. */
export function utf8TextOf(bytes: ArrayBuffer | Bytes): string | undefined {
  // The lenient decoder is the quicker, and leaves a mark wherever the strict one would throw.
  const text = LENIENT.decode(bytes);
  try {
    return text.includes('\ufffd') ? STRICT.decode(bytes) : text;
  } catch {
    return undefined;
  }
}

/** The text of a whole body or file, without its byte-order mark, or `undefined` if it is not UTF-8. */
export function documentTextOf(bytes: ArrayBuffer | Bytes): string | undefined {
  const text = utf8TextOf(bytes);
  return text?.startsWith('\ufeff') ? text.slice(1) : text;
}

export function notUtf8(): HttpError {
  return unreadable(400, 'body', 'The body is not UTF-8.');
}
