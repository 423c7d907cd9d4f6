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
