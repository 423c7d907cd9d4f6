/*
 * The parser of multipart forms (RFC 7578). The runtimes' own `formData()` disagree on names without quotes, on empty file
 * inputs and on bodies that are cut short, and none reports text that isn't UTF-8. With the boundary `b`:
 *
 *   --b
 *   Content-Disposition: form-data; name="title"
 *
 *   A cat                                                            →   ['title', 'A cat']
 *   --b
 *   Content-Disposition: form-data; name=photo; filename=cat.png
 *   Content-Type: image/png
 *
 *   …                                                                →   ['photo', File]
 *   --b--
 */

import type { HttpError } from '../../core/errors/http-error.js';
import type { Field } from '../../core/link/query.js';
import type { Bytes } from '../../schema/body-bytes.js';
import { unreadable } from '../../schema/input-error.js';
import { isJsonType } from '../../schema/media-type.js';
import { jsonFileTexts } from '../../schema/text/json-field.js';
import { documentTextOf, notUtf8, utf8TextOf } from './utf8.js';

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const DASH = 0x2d;

const ENCODER = new TextEncoder();
const DECODER = new TextDecoder();

/** `; name=value` or `; name="value"`. A backslash is no escape here, since browsers send a file name's as it is. */
const PARAMETER = /;\s*([^\s=;]+)\s*=(?:\s*"(.*?)"\s*|(?!\s*")([^;]*))(?=;|$)/gsy;

/** The fields of a form, in order. `type` is the request's whole `Content-Type`. */
export function parseMultipart(bytes: Bytes, type: string): Field[] {
  const boundary = parametersOf(type).get('boundary');
  if (!boundary) throw notMultipart('its Content-Type has no boundary');
  const fields: Field[] = [];
  for (const part of partsOf(bytes, boundary)) {
    const field = fieldOf(part);
    if (field) fields.push(field);
  }
  return fields;
}

/** A part's headers as text, and its content as a view of the body. */
interface FormPart {
  head: string;
  content: Bytes;
}

function* partsOf(bytes: Bytes, boundary: string): Generator<FormPart> {
  const delimiter = ENCODER.encode(`\n--${boundary}`);
  function nextDelimiter(from: number): number {
    // A boundary has no line break, so a failed comparison never passes the next candidate, and the search is linear.
    for (let at = bytes.indexOf(LF, from); at >= 0; at = bytes.indexOf(LF, at + 1)) {
      if (hasAt(bytes, at, delimiter)) return at;
    }
    throw notMultipart('it ends before its closing boundary');
  }

  // The first boundary needs no line break before it.
  let at = (hasAt(bytes, 0, delimiter.subarray(1)) ? -1 : nextDelimiter(0)) + delimiter.length;
  while (bytes[at] !== DASH || bytes[at + 1] !== DASH) {
    const end = nextDelimiter(at);
    while (bytes[at] === SPACE || bytes[at] === TAB) at++;
    // Forms that are written by hand may end their lines in LF alone.
    const lineBreak = bytes[at] === CR ? [CR, LF] : [LF];
    if (!hasAt(bytes, at, lineBreak)) throw notMultipart('a line has other text after its boundary');
    let headEnd = bytes.indexOf(LF, at);
    while (headEnd < end && !hasAt(bytes, headEnd + 1, lineBreak)) headEnd = bytes.indexOf(LF, headEnd + 1);
    if (headEnd >= end) throw notMultipart("a part's headers have no blank line after them");
    yield {
      head: DECODER.decode(bytes.subarray(at, headEnd)),
      content: bytes.subarray(headEnd + 1 + lineBreak.length, hasAt(bytes, end - 1, lineBreak) ? end - 1 : end),
    };
    at = end + delimiter.length;
  }
}

function hasAt(bytes: Bytes, start: number, wanted: ArrayLike<number>): boolean {
  for (let at = 0; at < wanted.length; at++) if (bytes[start + at] !== wanted[at]) return false;
  return true;
}

/** A part as text or a file. A file input that is left empty sends a file with no name and no bytes, which is no field. */
function fieldOf({ head, content }: FormPart): Field | undefined {
  const disposition = parametersOf(/\ncontent-disposition:([^\r\n]*)/i.exec(head)?.[1] ?? '');
  const name = unescapeName(disposition.get('name'));
  if (name === undefined) throw notMultipart('a part has no name');
  const bytes = /\ncontent-transfer-encoding:[ \t]*base64/i.test(head) ? decodeBase64(content) : content;
  const filename = decodeExtended(disposition.get('filename*')) ?? unescapeName(disposition.get('filename'));
  if (filename === undefined) {
    const text = utf8TextOf(bytes);
    if (text === undefined) throw notUtf8();
    return [name, text];
  }
  if (filename === '' && bytes.length === 0) return undefined;
  const type = /\ncontent-type:([^\r\n]*)/i.exec(head)?.[1]?.trim() ?? 'text/plain';
  const file = new File([bytes], filename, { type });
  if (isJsonType(type)) jsonFileTexts.set(file, documentTextOf(bytes));
  return [name, file];
}

/** The parameters of a header such as `form-data; name="a"`, by their names in lower case. */
function parametersOf(header: string): Map<string, string> {
  const parameters = new Map<string, string>();
  for (const [, name = '', quoted, plain = ''] of header.replace(/^[^;]*/, '').matchAll(PARAMETER)) {
    parameters.set(name.toLowerCase(), quoted ?? plain.trim());
  }
  return parameters;
}

/** Browsers escape only a quote and a line break in a name, as `%22`, `%0D` and `%0A`. Other clients write `\"`. */
function unescapeName(name: string | undefined): string | undefined {
  return name?.replaceAll('\\"', '"').replace(/%(?:22|0D|0A)/g, decodeURIComponent);
}

/** The text of a value such as `utf-8''Zo%C3%AB.png` (RFC 8187), which .NET sends beside the plain file name. */
function decodeExtended(value = ''): string | undefined {
  const escaped = /^utf-8'[^']*'(.+)/i.exec(value)?.[1];
  try {
    return escaped && decodeURIComponent(escaped);
  } catch {
    throw notUtf8();
  }
}

function decodeBase64(content: Bytes): Bytes {
  try {
    const text = atob(DECODER.decode(content));
    return new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
  } catch {
    throw notMultipart('a part is not the base64 that it claims to be');
  }
}

function notMultipart(problem: string): HttpError {
  return unreadable(400, 'body', `The body is not valid multipart/form-data: ${problem}.`);
}
