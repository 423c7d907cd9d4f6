import { unreadable } from './refusal.js';

/**
 * The pairs of a query or of a URL-encoded form. `URLSearchParams` would turn bytes that aren't UTF-8 into `�` without
 * a word.
 */
export function readPairs(text: string, source: 'query' | 'body'): [key: string, value: string][] {
  const pairs: [string, string][] = [];
  for (let start = 0, end = 0; start < text.length; start = end + 1) {
    end = text.indexOf('&', start);
    if (end < 0) end = text.length;
    if (end === start) continue;
    const pair = text.slice(start, end);
    const equals = pair.indexOf('=');
    pairs.push(
      equals < 0
        ? [decode(pair, source), '']
        : [decode(pair.slice(0, equals), source), decode(pair.slice(equals + 1), source)],
    );
  }
  return pairs;
}

function decode(text: string, source: 'query' | 'body'): string {
  const spaced = text.includes('+') ? text.replaceAll('+', ' ') : text;
  if (!spaced.includes('%')) return spaced;
  try {
    // A `%` that starts no escape stands for itself, as in a typed `?q=100%`.
    return decodeURIComponent(spaced.replace(/%(?![\da-f]{2})/gi, '%25'));
  } catch {
    throw unreadable(400, source, `The ${source} has escapes that are not UTF-8.`);
  }
}

export function queryOf(url: string): string {
  const start = url.indexOf('?');
  const end = url.indexOf('#');
  return start < 0 ? '' : url.slice(start + 1, end < 0 ? undefined : end);
}
