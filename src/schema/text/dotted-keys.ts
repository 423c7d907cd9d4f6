/*
 * Many form libraries write nested keys with dots, as in `person.name` and `items[0].title`. Links and the client write
 * brackets, and may send a key with a dot in it, so a dot nests only where the schema has no use for the key as it is.
 */

import type { SchemaReader } from '../reader/schema-reader.js';

/** The key with brackets in place of its dots, if this schema reads them as nesting. Otherwise the key as it is. */
export function nestedKeyOf(key: string, object: SchemaReader): string {
  if (!key.includes('.') || object.names.has(key)) return key;
  const beforeBrackets = key.replace(/\[.*/s, '');
  // An open object takes `person.name` as a field of that name.
  const isOneName = object.names.has(beforeBrackets) || object.takesOtherFields || object.isUnknown;
  const name = isOneName ? beforeBrackets : beforeBrackets.replace(/\..*/s, '');
  if (!object.names.has(name)) return key;
  const field = object.field(name);
  const hasFields = field.takes('object') || field.takes('array') || field.isUnknown;
  return hasFields ? name + dotsToBrackets(key.slice(name.length)) : key;
}

/** Turns `a.b[c.d].e` into `a[b][c.d][e]`. A dot between brackets is part of a name. */
export function dotsToBrackets(key: string): string {
  return key.replace(/\[[^[\]]*\]|\.([^.[\]]+)/g, (step, name?: string) => (name ? `[${name}]` : step));
}
