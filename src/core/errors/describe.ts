/*
 * How an error message shows what it was given.
 */

/** What kind of value this is: `NaN`, `a function`, `a Map`. It never shows text, which may be a secret. */
export function describeValue(value: unknown): string {
  if (value === null || value === undefined || typeof value === 'number') return `${value}`;
  if (value instanceof Date && Number.isNaN(value.getTime())) return 'an invalid Date';
  const tag = Object.prototype.toString.call(value).slice('[object '.length, -1);
  const kind = typeof value === 'object' && tag !== 'Object' ? tag : typeof value;
  return `${/^[aeio]/i.test(kind) ? 'an' : 'a'} ${kind}`;
}

const MAX_QUOTED_LENGTH = 200;

/** Like `describeValue`, but text is quoted, with its line breaks escaped so that it stays on one line of a log. It is not for secrets. */
export function showValue(value: unknown): string {
  if (typeof value === 'boolean') return `${value}`;
  if (Array.isArray(value))
    return `[${value.map((item) => (Array.isArray(item) ? '[…]' : showValue(item))).join(', ')}]`;
  if (typeof value !== 'string') return describeValue(value);
  return JSON.stringify(value.length > MAX_QUOTED_LENGTH ? `${value.slice(0, MAX_QUOTED_LENGTH)}…` : value);
}
