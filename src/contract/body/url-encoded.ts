import { unreadable } from '../../schema/input-error.js';

const PERCENT = 0x25;
const AMPERSAND = 0x26;
const PLUS = 0x2b;
const EQUALS = 0x3d;

/** A `%` that starts no escape stands for itself, as in a typed `?q=100%`. */
const STRAY_PERCENT = /%(?![\da-f]{2})/i;

/** How JSON starts, also within the quotes that cmd.exe leaves on it, or escaped by `curl --data-urlencode`. */
const JSON_START = /^\s*(?:'?[{["]|%7B(?:%20|%0A|\+)*%(?:22|7D)|%5B%7B)/i;
const JSON_SCALAR = /^\s*(?:true|false|null|-?\d[\d.e+-]*)\s*$/;
/** A form whose first key happens to start with a bracket, as in `[0]=a`. */
const PLAIN_FIRST_KEY = /^[^\s"':,%=]*=/;

/** `curl -d` labels JSON as a form. Read as one, it would be a form with nothing filled in, which many schemas accept. */
export function parseForm(text: string): [key: string, value: string][] {
  if (JSON_SCALAR.test(text) || (JSON_START.test(text) && !PLAIN_FIRST_KEY.test(text))) {
    throw unreadable(415, 'body', 'The body is JSON, but is labelled as a form. Send Content-Type: application/json.');
  }
  return readPairs(text, 'body');
}

/**
 * The pairs of a query or of a URL-encoded form. `URLSearchParams` would turn bytes that aren't UTF-8 into `�` without
 * a word.
 */
export function readPairs(text: string, source: 'query' | 'body'): [key: string, value: string][] {
  const pairs: [string, string][] = [];
  let start = 0;
  let key: string | undefined;
  let isEscaped = false;
  for (let at = 0; at <= text.length; at++) {
    const code = at < text.length ? text.charCodeAt(at) : AMPERSAND;
    if (code === PERCENT || code === PLUS) isEscaped = true;
    if (code !== AMPERSAND && (code !== EQUALS || key !== undefined)) continue;
    const piece = isEscaped ? decodeEscapes(text.slice(start, at), source) : text.slice(start, at);
    if (key !== undefined) pairs.push([key, piece]);
    else if (code === AMPERSAND && piece) pairs.push([piece, '']);
    key = code === EQUALS ? piece : undefined;
    start = at + 1;
    isEscaped = false;
  }
  return pairs;
}

function decodeEscapes(text: string, source: 'query' | 'body'): string {
  const spaced = text.includes('+') ? text.replaceAll('+', ' ') : text;
  if (!spaced.includes('%')) return spaced;
  try {
    return decodeURIComponent(STRAY_PERCENT.test(spaced) ? spaced.split(STRAY_PERCENT).join('%25') : spaced);
  } catch {
    throw unreadable(400, source, `The ${source} has escapes that are not UTF-8.`);
  }
}

export function queryOf(url: string): string {
  const start = url.indexOf('?');
  const end = url.indexOf('#');
  return start < 0 ? '' : url.slice(start + 1, end < 0 ? undefined : end);
}
