/** A value as an error message shows it, so that `"60"` can be told from `60`, and `[]` from nothing. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value))
    return `[${value.map((item) => (Array.isArray(item) ? '[…]' : describe(item))).join(', ')}]`;
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}
