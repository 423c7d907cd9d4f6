/** The text of a param or of a value in a query, or `undefined` if it has none that is worth sending. */
export function textOf(value: unknown): string | undefined {
  if (value instanceof Date) return value.toJSON() ?? undefined;
  if (typeof value === 'string' || typeof value === 'bigint' || Number.isFinite(value)) return `${value}`;
  // An object counts if it has a `toString` of its own, as a database's id does.
  const hasText = typeof value === 'object' && !Array.isArray(value) && typeof value?.toString === 'function';
  return hasText && !`${value}`.startsWith('[object ') ? `${value}` : undefined;
}

/** The text of a value in a query, a form or a header. Unlike a param, it may be a boolean. */
export function fieldTextOf(value: unknown): string | undefined {
  return typeof value === 'boolean' ? `${value}` : textOf(value);
}

/** What kind of value this is, for an error: `NaN`, `a function`, `a Map`. It never shows text, which may be a secret. */
export function describeValue(value: unknown): string {
  if (value === null || value === undefined || typeof value === 'number') return `${value}`;
  if (value instanceof Date && Number.isNaN(value.getTime())) return 'an invalid Date';
  const tag = Object.prototype.toString.call(value).slice('[object '.length, -1);
  const kind = typeof value === 'object' && tag !== 'Object' ? tag : typeof value;
  return `${/^[aeio]/i.test(kind) ? 'an' : 'a'} ${kind}`;
}
