/*
 * Media types, as in a `Content-Type`.
 */

export const JSON_TYPE = 'application/json';
export const URL_ENCODED_TYPE = 'application/x-www-form-urlencoded';
export const MULTIPART_TYPE = 'multipart/form-data';
export const EVENT_STREAM_TYPE = 'text/event-stream';
export const BINARY_TYPE = 'application/octet-stream';
export const ANY_TYPE = '*/*';

/** A type in lower case and without its parameters: `Text/CSV; charset=utf-8` gives `text/csv`. */
export function essenceOf(type: string | null): string {
  return (type ?? '').replace(/;.*/s, '').trim().toLowerCase();
}

// These three read a whole `Content-Type` without making a string, since every request with a body asks them.

/** `application/json`, or a type such as `application/merge-patch+json`. */
export function isJsonType(type: string): boolean {
  return type === JSON_TYPE || /^application\/(?:[\w.+-]+\+)?json\s*(?:;|$)/i.test(type);
}

export function isUrlEncodedType(type: string): boolean {
  return /^application\/x-www-form-urlencoded\s*(?:;|$)/i.test(type);
}

export function isMultipartType(type: string): boolean {
  return /^multipart\/form-data\s*(?:;|$)/i.test(type);
}

/** Whether a type is one of these, which may be ranges such as `image/*`. */
export function isAmong(type: string, declared: readonly string[]): boolean {
  const essence = essenceOf(type);
  const matches = [essence, essence.replace(/\/.*/s, '/*'), ANY_TYPE];
  return declared.some((each) => matches.includes(essenceOf(each)));
}

/** The type for bytes that have none of their own: the first that is not a range. With only `image/*`, there is none. */
export function defaultTypeOf(declared: readonly string[]): string | undefined {
  const exact = declared.find((type) => !essenceOf(type).endsWith('/*'));
  return exact ?? (declared.includes(ANY_TYPE) ? BINARY_TYPE : undefined);
}
