/*
 * Text beyond ASCII in a header, such as the `Last-Event-ID: Zoë-1` that an `EventSource` sends in UTF-8. Workers decode
 * and encode it. Everywhere else, a `Headers` holds one character for each byte: `ZoÃ«-1`.
 */

const BEYOND_ASCII = /[^\0-\x7f]/;

function holdsBytes(value: string): boolean {
  return BEYOND_ASCII.test(value) && !('WebSocketPair' in globalThis);
}

/** The text of a header's value. Bytes that aren't UTF-8 are left as they are, which reads them as Latin-1. */
export function decodeHeader(value: string): string {
  if (!holdsBytes(value)) return value;
  try {
    const bytes = Uint8Array.from(value, (character) => character.charCodeAt(0));
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return value;
  }
}

/** The value that sends this text as UTF-8. */
export function encodeHeader(text: string): string {
  return holdsBytes(text) ? String.fromCharCode(...new TextEncoder().encode(text)) : text;
}

/** Whether this is `Last-Event-ID`, the one header that a standard defines as UTF-8, so that the client may send it so. */
export function isUtf8Header(name: string): boolean {
  return name.toLowerCase() === 'last-event-id';
}
