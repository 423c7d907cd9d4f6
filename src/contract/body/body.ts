import { HttpError } from '../../core/errors/http-error.js';
import type { Field } from '../../core/link/query.js';
import type { Answer } from '../../core/router/context-types.js';
import { type Bytes, canReadAtOnce, readUpTo } from '../../schema/body-bytes.js';
import { unreadable } from '../../schema/input-error.js';
import {
  BINARY_TYPE,
  essenceOf,
  isAmong,
  isJsonType,
  isMultipartType,
  isUrlEncodedType,
} from '../../schema/media-type.js';
import { makeJsonSafe } from '../../schema/text/json-field.js';
import { isAlreadyRead, readBeforeSchema } from './already-read.js';
import { parseMultipart } from './multipart.js';
import { parseForm } from './url-encoded.js';
import { documentTextOf, notUtf8 } from './utf8.js';

const TYPES = 'application/json, application/x-www-form-urlencoded or multipart/form-data';

/** A form's fields, or else a value: that of JSON, or a file. A request with no body has neither. */
export interface Body {
  form?: Field[];
  value?: unknown;
}

/** Which bodies a route takes. */
export interface BodyRules {
  maxBytes: number;
  takesForms: boolean;
}

/** Reads a request's body and passes it on. A callback takes fewer promises than `await` would. */
export function withBody(request: Request, { maxBytes, takesForms }: BodyRules, use: (body: Body) => Answer): Answer {
  if (request.bodyUsed) throw readBeforeSchema();
  const { headers } = request;
  const type = headers.get('content-type') ?? '';
  const length = Number(headers.get('content-length'));
  if (length > maxBytes) throw tooLarge(maxBytes);
  const isJson = isJsonType(type);
  const isForm = !isJson && (isUrlEncodedType(type) || isMultipartType(type));
  if (isForm && !takesForms) throw unsupportedType(takesForms);
  const isKnown = isJson || isForm;
  const reading: Promise<ArrayBuffer | Bytes | undefined> =
    isKnown && canReadAtOnce(headers, length) ? request.arrayBuffer() : readUpTo(request, isKnown ? maxBytes : 0);

  return reading.then((bytes) => {
    if (!bytes && !isKnown) throw unsupportedType(takesForms);
    if (!bytes || bytes.byteLength > maxBytes) throw tooLarge(maxBytes);
    // A server fails the read if a client stops early, so these bytes went to another reader.
    if (bytes.byteLength === 0 && isKnown && length > 0) throw readBeforeSchema();
    // A browser's empty form has a length of 0. In chunks, it is far more likely a form that another reader has taken.
    if (bytes.byteLength === 0 && isForm && isChunked(headers)) throw emptyChunks('form');
    // A form of only unticked checkboxes is empty, and is still a form.
    if (bytes.byteLength === 0) return use(isForm ? { form: [] } : {});
    let body: Body;
    try {
      body = parseBody(bytes, type);
    } catch (error) {
      // The header is blamed only now, since middleware may have unpacked the body and left it.
      throw isCompressed(headers) ? compressed() : error;
    }
    return use(body);
  }, rejectUnfinished);
}

function parseBody(bytes: ArrayBuffer | Bytes, type: string): Body {
  const isJson = isJsonType(type);
  if (!isJson && isMultipartType(type)) {
    return { form: parseMultipart(ArrayBuffer.isView(bytes) ? bytes : new Uint8Array(bytes), type) };
  }
  const text = documentTextOf(bytes);
  if (text === undefined) throw notUtf8();
  return isJson ? { value: parseJson(text) } : { form: parseForm(text) };
}

function parseJson(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    // UTF-16 with no byte-order mark decodes, to text full of zeros. The engine's own message would quote the body.
    throw text.slice(0, 4).includes('\0') ? notUtf8() : unreadable(400, 'body', 'The body is not valid JSON.');
  }
  makeJsonSafe(value);
  return value;
}

/** Reads a body that is declared as `media`, or as a file, and passes it on as a `File` with no name of its own. */
export async function withFile(
  request: Request,
  maxBytes: number,
  mediaTypes: readonly string[],
  use: (body: Body) => Answer,
): Promise<Response> {
  if (request.bodyUsed) throw readBeforeSchema();
  const { headers } = request;
  const length = Number(headers.get('content-length'));
  if (length > maxBytes) throw tooLarge(maxBytes);
  const given = essenceOf(headers.get('content-type'));
  const type = given || BINARY_TYPE;
  // A range would take a form too, and the handler would store the wrapping along with the file.
  const isWrapped = isMultipartType(type) && !mediaTypes.some(isMultipartType);
  const isAllowed = isAmong(type, mediaTypes) && !isWrapped;
  const wrongType = () => {
    const hint = isWrapped ? ' Send the file itself as the body, not in a form.' : '';
    return unreadable(415, 'body', `The body's Content-Type must be ${mediaTypes.join(' or ')}.${hint}`);
  };
  if (given && !isAllowed) throw wrongType();
  if (isCompressed(headers)) throw compressed();

  const bytes = await readUpTo(request, isAllowed ? maxBytes : 0).catch(rejectUnfinished);
  if (!bytes) throw isAllowed ? tooLarge(maxBytes) : wrongType();
  if (bytes.byteLength === 0 && length > 0) throw readBeforeSchema();
  if (bytes.byteLength === 0 && given && isChunked(headers)) throw emptyChunks('file');
  // With a type, no bytes are an empty file. With none, they are no body.
  const file = given || bytes.byteLength > 0 ? new File([bytes], 'body', { type }) : undefined;
  return use({ value: file });
}

function unsupportedType(takesForms: boolean): HttpError {
  return unreadable(415, 'body', `The body's Content-Type must be ${takesForms ? TYPES : 'application/json'}.`);
}

function tooLarge(maxBytes: number): HttpError {
  return unreadable(413, 'body', `The body is larger than ${maxBytes} bytes (maxBodyBytes).`);
}

/** Middleware may have put a stream with a limit of its own in the body's place. */
function rejectUnfinished(cause: unknown): never {
  if (isAlreadyRead(cause)) throw readBeforeSchema(cause);
  throw cause instanceof HttpError ? cause : unreadable(400, 'body', 'The body broke off before its end.');
}

function isChunked(headers: Headers): boolean {
  return /\bchunked\b/i.test(headers.get('transfer-encoding') ?? '');
}

/** Taken for an empty form or file, such a body would wipe out what the sender meant to replace. */
function emptyChunks(kind: 'form' | 'file'): HttpError {
  const cause = "A body parser before waymark, such as one of Express's, has likely read it";
  const advice = `Put that parser after waymark, or send an empty ${kind} with Content-Length: 0`;
  return unreadable(400, 'body', `The ${kind} came in chunks, but has no bytes. ${cause}. ${advice}.`);
}

function isCompressed(headers: Headers): boolean {
  return !/^(?:identity)?$/i.test(headers.get('content-encoding') ?? '');
}

function compressed(): HttpError {
  return unreadable(415, 'body', 'The body must be sent with no Content-Encoding.');
}
