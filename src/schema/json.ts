/** An object of plain data. */
export type Json = Record<string, unknown>;

export function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Whether a value is a list or an object. A file is neither. It is asked about last, since `instanceof Blob` is slow on Node. */
export function isContainer(value: unknown): value is unknown[] | Json {
  if (typeof value !== 'object' || value === null) return false;
  return Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype || !(value instanceof Blob);
}

export function mapValues<From, To>(
  object: Readonly<Record<string, From>>,
  change: (value: From, key: string) => To,
): Record<string, To> {
  // The copy has each key as its own, so even `__proto__` is assigned as data.
  const copy: Json = { ...object };
  // `Object.entries` would make a pair for each key, and a request's body may have a hundred thousand.
  for (const key of Object.keys(copy)) copy[key] = change(object[key] as From, key);
  return copy as Record<string, To>;
}

/** Without the values that would be written as an earlier one is. */
export function distinct<Value>(values: Value[]): Value[] {
  return values.length < 2 ? values : [...new Map(values.map((value) => [toJson(value), value])).values()];
}

/** The name, or if that is taken, the name with the first number that frees it. */
export function freeName(name: string, isTaken: (name: string) => boolean): string {
  let free = name;
  for (let number = 2; isTaken(free); number++) free = name + number;
  return free;
}

/** A schema's default or example may be a bigint, which JSON cannot hold. A replacer is slow, so it is the second try. */
export function toJson(value: unknown): string {
  try {
    return JSON.stringify(value);
  } catch {
    return JSON.stringify(value, (_key, item) => (typeof item === 'bigint' ? `${item}` : item));
  }
}

export type NonEmpty<Item> = [Item, ...Item[]];

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Value>(values: Iterable<Value>, keyOf: (value: Value) => string): Map<string, NonEmpty<Value>> {
  const groups = new Map<string, NonEmpty<Value>>();
  for (const value of values) {
    const key = keyOf(value);
    const group = groups.get(key);
    if (group) group.push(value);
    else groups.set(key, [value]);
  }
  return groups;
}
