/** Whether an option is written as `{ key: value }`. A `Map` or an array would be read as empty, or by its indexes. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}
