/*
 * Finding one's way in a JSON Schema. `root` is always the whole of what a library gave, which references point into.
 */

import { distinct, groupBy, isObject, type Json, mapValues } from './json.js';

// Only these keywords hold schemas. What lies under any other, such as `default` or `const`, is data.
const HOLDS_SCHEMAS =
  /^(?:(?:all|any|one)Of|not|if|then|else|items|contains|propertyNames|contentSchema|(?:prefix|additional|unevaluated)Items|(?:additional|unevaluated)Properties)$/;
const HOLDS_NAMED_SCHEMAS = /^(?:properties|patternProperties|dependentSchemas|\$defs|definitions)$/;

/** A copy of a schema, with each schema directly inside it changed. */
export function mapChildren(schema: Json, change: (child: Json) => Json): Json {
  const changeOne = (child: unknown) => (isObject(child) ? change(child) : child);
  return mapValues(schema, (value, keyword) => {
    if (HOLDS_NAMED_SCHEMAS.test(keyword) && isObject(value)) return mapValues(value, changeOne);
    if (!HOLDS_SCHEMAS.test(keyword)) return value;
    return Array.isArray(value) ? value.map(changeOne) : changeOne(value);
  });
}

/** What a schema's `$ref` points to, with the key that it has there. */
export function targetOf({ $ref }: Json, root: Json): { schema: Json; key: string } | undefined {
  if (typeof $ref !== 'string' || !/^#(?:\/|$)/.test($ref)) return undefined;
  let schema: unknown = root;
  let key = '';
  for (const step of $ref.split('/').slice(1)) {
    const holder = Object(schema);
    key = step.replaceAll('~1', '/').replaceAll('~0', '~');
    // Libraries differ in whether they escape a name as a URL's fragment should be.
    if (!Object.hasOwn(holder, key)) key = Object.keys(holder).find((name) => encodeURIComponent(name) === key) ?? '';
    schema = holder[key];
  }
  return isObject(schema) ? { schema, key } : undefined;
}

export function listAt(schema: Json, keyword: string): Json[] {
  const list = schema[keyword];
  return Array.isArray(list) ? list.filter(isObject) : [];
}

/** A schema, and all that describe the same value through references, unions and intersections. */
export function facetsOf(schema: Json, root: Json): Json[] {
  const facets = new Set([schema]);
  for (const facet of facets) {
    const linked = ['allOf', 'anyOf', 'oneOf'].flatMap((keyword) => listAt(facet, keyword));
    for (const next of [targetOf(facet, root)?.schema ?? facet, ...linked]) facets.add(next);
  }
  return [...facets];
}

/** A value's facets, and those of its items if it is a list. */
export function facetsWithItems(schema: Json, root: Json): Json[] {
  const facets = facetsOf(schema, root);
  const items = facets.flatMap((facet) => [facet.items, ...listAt(facet, 'prefixItems')]).filter(isObject);
  return [...facets, ...items.flatMap((item) => facetsOf(item, root))];
}

export function hasType(schema: Json, type: string): boolean {
  return [schema.type].flat().includes(type);
}

/** Whether a value is a file, or a list of them. */
export function isFile(schema: Json, root: Json): boolean {
  return facetsWithItems(schema, root).some((facet) => facet.format === 'binary');
}

/** One schema for a value that fits all of these, or any of them. */
export function combine(keyword: 'allOf' | 'anyOf', schemas: Json[]): Json {
  const different = distinct(schemas);
  return different.length === 1 ? different[0]! : { [keyword]: different };
}

export interface Field {
  name: string;
  schema: Json;
  required: boolean;
}

/** The named fields of an object. Of a union, it has each member's, and requires those that all members do. */
export function fieldsOf(schema: Json, root: Json, outer: Json[] = []): Field[] {
  if (outer.includes(schema)) return [];
  const within = (inner: Json) => fieldsOf(inner, root, [...outer, schema]);
  const own = Object.entries(isObject(schema.properties) ? schema.properties : {}).flatMap(([name, property]) => {
    const required = Array.isArray(schema.required) && schema.required.includes(name);
    return property ? [{ name, schema: isObject(property) ? property : {}, required }] : [];
  });
  const members = [...listAt(schema, 'anyOf'), ...listAt(schema, 'oneOf')].map(within);
  const ofUnion = joinFields(
    members.flat(),
    'anyOf',
    (alike) => alike.length === members.length && alike.every((field) => field.required),
  );
  const inherited = [targetOf(schema, root)?.schema ?? schema, ...listAt(schema, 'allOf')].flatMap(within);
  return joinFields([...own, ...inherited, ...ofUnion], 'allOf', (alike) => alike.some((field) => field.required));
}

function joinFields(fields: Field[], keyword: 'allOf' | 'anyOf', isRequired: (alike: Field[]) => boolean): Field[] {
  return [...groupBy(fields, (field) => field.name)].map(([name, alike]) => {
    const schemas = alike.map((field) => field.schema);
    return { name, schema: combine(keyword, schemas), required: isRequired(alike) };
  });
}
