import type { HttpError } from '../../core/errors/http-error.js';
import type { Field } from '../../core/link/query.js';
import { unreadable } from '../input-error.js';
import { isJsonType, MULTIPART_TYPE } from '../media-type.js';
import { type Bytes, decodeUtf8, notUtf8 } from './bytes.js';

const BOUNDARY = /;\s*boundary=(?:"([^"]*)"|([^;\s]*))/i;
const USUAL_ENDING_BYTES = 256;

const jsonParts = new WeakMap<Blob, string>();

/** The text of a part that is a JSON file. It was read beforehand, since the decoder of fields can't wait. */
export function jsonPartText(part: Blob): string | undefined {
  return jsonParts.get(part);
}

export async function parseMultipart(bytes: Bytes, type: string): Promise<Field[]> {
  if (!isComplete(bytes, type)) throw notMultipart();
  let pairs: Field[];
  try {
    // The type goes in lower case, and its parameters stay as they are.
    const headers = { 'content-type': type.replace(/^[^;]*/, MULTIPART_TYPE) };
    pairs = [...(await new Response(bytes, { headers }).formData())];
  } catch {
    throw notMultipart();
  }
  const isGarbled = pairs.some(([, value]) => typeof value === 'string' && value.includes('\ufffd'));
  if (isGarbled && !holdsReplacementCharacter(new Uint8Array(bytes))) throw notUtf8();
  for (const [, part] of pairs) {
    if (typeof part === 'string' || !isJsonType(part.type)) continue;
    try {
      jsonParts.set(part, decodeUtf8(await part.arrayBuffer()));
    } catch {
      // It is not UTF-8, so it can only be a file.
    }
  }
  const unfilled = pairs.some(([, value]) => value === '') ? unfilledFileInputs(bytes) : undefined;
  return pairs.filter(([key, value]) =>
    typeof value === 'string' ? value || !unfilled?.has(key) : value.size > 0 || ('name' in value && value.name),
  );
}

function notMultipart(): HttpError {
  return unreadable(400, 'body', 'The body is not valid multipart/form-data.');
}

/** Whether the closing boundary is there. Without it, Deno's parser gives the parts so far as if they were all. */
function isComplete(bytes: Bytes, type: string): boolean {
  const [, quoted, plain] = BOUNDARY.exec(type) ?? [];
  const closing = `--${quoted ?? plain}--`;
  const closes = (text: string): boolean => text.startsWith(closing) || text.includes(`\n${closing}`);
  const decoder = new TextDecoder();
  // Text may follow the closing boundary, but hardly ever does, so an upload is seldom decoded whole.
  return closes(decoder.decode(bytes.slice(-USUAL_ENDING_BYTES))) || closes(decoder.decode(bytes));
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
