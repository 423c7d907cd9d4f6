import { describeValue } from '../core.js';

/**
 * An option's value as an error shows it, so that `"60"` can be told from `60`. Unlike `describeValue` it quotes text, so
 * it is not for secrets.
 */
export function showValue(value: unknown): string {
  if (typeof value === 'string' || typeof value === 'boolean') return JSON.stringify(value);
  if (!Array.isArray(value)) return describeValue(value);
  return `[${value.map((item) => (Array.isArray(item) ? '[…]' : showValue(item))).join(', ')}]`;
}
