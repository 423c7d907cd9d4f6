import type { HttpError } from '../../core/errors/http-error.js';
import { unreadable } from '../input-error.js';

export type Bytes = ArrayBuffer | Uint8Array<ArrayBuffer>;

/** Both drop a byte-order mark. */
const LENIENT = new TextDecoder();
const STRICT = new TextDecoder('utf-8', { fatal: true });

/** Gives `undefined` as soon as there is more than `maxBytes`. */
export async function readUpTo({ body }: Request, maxBytes: number): Promise<Bytes | undefined> {
  if (!body) return new Uint8Array(0);
  const reader = body.getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.byteLength;
    if (size > maxBytes) {
      // Cancelling would close the connection on Node before the error is sent. The server disposes of the rest.
      reader.releaseLock();
      return undefined;
    }
    chunks.push(next.value);
  }
  if (chunks.length === 1) return chunks[0];
  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.byteLength;
  }
  return bytes;
}

export function decodeUtf8(bytes: Bytes): string {
  // The lenient decoder is the quicker, and leaves a mark wherever the strict one would throw.
  const text = LENIENT.decode(bytes);
  try {
    return text.includes('\ufffd') ? STRICT.decode(bytes) : text;
  } catch {
    throw notUtf8();
  }
}

export function notUtf8(): HttpError {
  return unreadable(400, 'body', 'The body is not UTF-8.');
}
