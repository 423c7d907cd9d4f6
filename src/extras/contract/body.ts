import { HttpError } from '../core.js';
import type { Pair } from './fields.js';
import { unreadable } from './refusal.js';
import { readPairs } from './url-encoded.js';

/** A schema checks by recursion, so deeper JSON could exhaust the stack. */
const MAX_JSON_DEPTH = 128;

const JSON_TYPE = /^application\/(?:[\w.+-]+\+)?json\s*(?:;|$)/i;
const URL_ENCODED_TYPE = /^application\/x-www-form-urlencoded\s*(?:;|$)/i;
const MULTIPART_TYPE = /^multipart\/form-data\s*(?=;|$)/i;
const TYPES = 'application/json, application/x-www-form-urlencoded or multipart/form-data';

/** It drops a byte-order mark. */
const UTF_8 = new TextDecoder('utf-8', { fatal: true });

type Bytes = ArrayBuffer | Uint8Array<ArrayBuffer>;

/** A form's fields, or else JSON's value. A request with no body has neither. */
export interface Body {
  form?: Pair[];
  json?: unknown;
}

export async function readBody(request: Request, maxBytes: number): Promise<Body> {
  if (request.bodyUsed) {
    throw new TypeError('The body was read before its schema could check it. In middleware, read request.clone().');
  }
  const { headers } = request;
  const type = headers.get('content-type') ?? '';
  const length = headers.get('content-length');
  if (Number(length) > maxBytes) throw tooLarge(maxBytes);
  const isJson = type === 'application/json' || JSON_TYPE.test(type);
  const isKnown = isJson || URL_ENCODED_TYPE.test(type) || MULTIPART_TYPE.test(type);
  // A server holds a body to its stated length, and most hand it over much sooner whole than as a stream.
  const isBounded = isKnown && Number(length) > 0 && !headers.has('transfer-encoding');
  let bytes: Bytes | undefined;
  try {
    bytes = await (isBounded ? request.arrayBuffer() : readUpTo(request, isKnown ? maxBytes : 0));
  } catch (cause) {
    // Middleware may have put a stream with a limit of its own in the body's place.
    throw cause instanceof HttpError ? cause : unreadable(400, 'body', 'The body broke off before its end.');
  }
  if (!bytes && !isKnown) throw unreadable(415, 'body', `The body's Content-Type must be ${TYPES}.`);
  if (!bytes || bytes.byteLength > maxBytes) throw tooLarge(maxBytes);
  // A form of only unticked checkboxes is empty, and is still a form.
  if (bytes.byteLength === 0) return isKnown && !isJson ? { form: [] } : {};
  try {
    if (isJson) return { json: parseJson(decode(bytes)) };
    return { form: URL_ENCODED_TYPE.test(type) ? readPairs(decode(bytes), 'body') : await parseMultipart(bytes, type) };
  } catch (error) {
    const isPacked = (headers.get('content-encoding') ?? 'identity') !== 'identity';
    throw isPacked ? unreadable(415, 'body', 'The body must be sent with no Content-Encoding.') : error;
  }
}

function tooLarge(maxBytes: number): HttpError {
  return unreadable(413, 'body', `The body is larger than ${maxBytes} bytes.`);
}

/** Gives `undefined` as soon as there is more than `maxBytes`. */
async function readUpTo({ body }: Request, maxBytes: number): Promise<Bytes | undefined> {
  const reader = body?.getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let next = await reader?.read(); next && !next.done; next = await reader!.read()) {
    size += next.value.byteLength;
    if (size > maxBytes) {
      // Cancelling would close the connection on Node before the refusal is sent. The server disposes of the rest.
      reader!.releaseLock();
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

function decode(bytes: Bytes): string {
  try {
    return UTF_8.decode(bytes);
  } catch {
    throw notUtf8();
  }
}

function notUtf8(): HttpError {
  return unreadable(400, 'body', 'The body is not UTF-8.');
}

function parseJson(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    // UTF-16 with no byte-order mark decodes, to text full of zeros. The engine's own message would quote the body.
    throw text.slice(0, 4).includes('\0') ? notUtf8() : unreadable(400, 'body', 'The body is not valid JSON.');
  }
  if (typeof value === 'object' && value) makeSafe(value, 1);
  return value;
}

/** A key `__proto__` is harmless here, but would set a prototype wherever the value is copied. */
function makeSafe(value: object, depth: number): void {
  if (depth > MAX_JSON_DEPTH) throw unreadable(400, 'body', `The body nests more than ${MAX_JSON_DEPTH} deep.`);
  if (Object.hasOwn(value, '__proto__')) Reflect.deleteProperty(value, '__proto__');
  for (const inner of Array.isArray(value) ? value : Object.values(value)) {
    if (typeof inner === 'object' && inner) makeSafe(inner, depth + 1);
  }
}

async function parseMultipart(bytes: Bytes, type: string): Promise<Pair[]> {
  let pairs: Pair[];
  try {
    const headers = { 'content-type': type.replace(MULTIPART_TYPE, 'multipart/form-data') };
    pairs = [...(await new Response(bytes, { headers }).formData())];
  } catch {
    throw unreadable(400, 'body', 'The body is not valid multipart/form-data.');
  }
  const isGarbled = pairs.some(([, value]) => typeof value === 'string' && value.includes('\ufffd'));
  if (isGarbled && !holdsReplacementCharacter(new Uint8Array(bytes))) throw notUtf8();
  const unfilled = pairs.some(([, value]) => value === '') ? unfilledFileInputs(bytes) : undefined;
  return pairs.filter(([key, value]) =>
    typeof value === 'string' ? value || !unfilled!.has(key) : value.size > 0 || (value as File).name,
  );
}

/** A file input that is left empty sends a file with no name and no bytes, which Workers hand over as blank text. */
function unfilledFileInputs(bytes: Bytes): Set<string | undefined> {
  const parts = new TextDecoder().decode(bytes).matchAll(/ name="([^"]*)"; filename=""/g);
  return new Set(Array.from(parts, ([, name]) => name));
}

/** Whether `�` was sent as such, and is not the parser's mark for a bad byte. */
function holdsReplacementCharacter(bytes: Uint8Array): boolean {
  return bytes.some((byte, at) => byte === 0xef && bytes[at + 1] === 0xbf && bytes[at + 2] === 0xbd);
}
