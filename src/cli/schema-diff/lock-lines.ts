/*
 * The lines that version 2 of the lock adds. Each field of a schema has a line, so a changed field is a changed line:
 *
 *   {"of":"posts.store","in":"body","schema":{"type":"object"}}
 *   {"of":"posts.store","in":"body","at":"/properties/title","required":true,"schema":{"type":"string"}}
 */

import { SOURCES } from '../../schema/check-schemas.js';
import { isObject, type Json, toJson } from '../../schema/json.js';
import type { JsonSchema } from '../../schema/reader/json-schema.js';
import { type Contract, isResponseKey, isSecurity, usualMedia } from './contract.js';

/** A schema that was cut out of another. `at` is its JSON Pointer there. */
interface Piece {
  at: string;
  required?: true;
  schema: JsonSchema | boolean;
}

const LISTS_OF_SCHEMAS = ['prefixItems', 'allOf', 'anyOf', 'oneOf'] as const;

export function contractLines(name: string, { payloads, security }: Contract): Json[] {
  const lines: Json[] = security ? [{ of: name, security }] : [];
  for (const [key, { media, optional, maxBytes, schema }] of payloads) {
    const pieces: Piece[] = [];
    lines.push({
      of: name,
      in: key,
      media: toJson(media) === toJson(usualMedia(key)) ? undefined : media,
      optional,
      maxBytes,
      schema: schema && cut(schema, '', pieces),
    });
    pieces.sort((a, b) => (a.at < b.at ? -1 : 1));
    for (const piece of pieces) lines.push({ of: name, in: key, ...piece });
  }
  return lines;
}

/** What is left of a schema once its fields and definitions, at any depth, have gone into `pieces`. */
function cut(schema: JsonSchema, at: string, pieces: Piece[]): JsonSchema {
  const { properties = {}, $defs, ...rest } = schema;
  const addPiece = (keyword: string, name: string, inner: unknown, required?: true) => {
    const pointer = `${at}/${keyword}/${name.replaceAll('~', '~0').replaceAll('/', '~1')}`;
    pieces.push({ at: pointer, required, schema: isObject(inner) ? cut(inner, pointer, pieces) : inner !== false });
  };
  for (const [name, field] of Object.entries(properties)) {
    addPiece('properties', name, field, schema.required?.includes(name) || undefined);
  }
  for (const [name, definition] of Object.entries($defs ?? {})) addPiece('$defs', name, definition);

  const unnamed = schema.required?.filter((name) => !Object.hasOwn(properties, name));
  const left: JsonSchema = { ...rest, required: unnamed?.length ? unnamed : undefined };
  for (const keyword of ['items', 'additionalProperties'] as const) {
    const inner = schema[keyword];
    if (isObject(inner)) left[keyword] = cut(inner, `${at}/${keyword}`, pieces);
  }
  for (const keyword of LISTS_OF_SCHEMAS) {
    left[keyword] &&= left[keyword].map((member, index) => cut(member, `${at}/${keyword}/${index}`, pieces));
  }
  return left;
}

export interface ContractLine {
  number: number;
  fields: Json;
}

/** Puts the lines together again, whatever their order. `damaged` makes the error for a line that is wrong. */
export function readContracts(
  lines: ContractLine[],
  routeNames: ReadonlySet<string>,
  damaged: (problem: string) => Error,
): Map<string, Contract> {
  const contracts = new Map([...routeNames].map((name): [string, Contract] => [name, { payloads: new Map() }]));
  // A piece has a longer pointer than what it was cut from.
  const depth = ({ fields }: ContractLine) => String(fields.at ?? '').length;
  for (const { number, fields } of lines.toSorted((a, b) => depth(a) - depth(b))) {
    const { of: name, ...rest } = fields;
    const contract = typeof name === 'string' && contracts.get(name);
    if (!contract) throw damaged(`line ${number} is of the route ${toJson(name)}, which the lock lacks`);
    const add = 'security' in rest ? addSecurity : 'at' in rest ? addPiece : addPayload;
    const problem = add(contract, rest);
    if (problem) throw damaged(`line ${number} ${problem}`);
  }
  return contracts;
}

type LineProblem = 'is no schema' | 'repeats another line' | 'is part of a schema that the lock lacks' | undefined;

function addSecurity(contract: Contract, { security, ...unknown }: Json): LineProblem {
  if (!isSecurity(security) || hasKeys(unknown)) return 'is no schema';
  if (contract.security) return 'repeats another line';
  contract.security = security;
}

function addPayload({ payloads }: Contract, line: Json): LineProblem {
  const { in: key, media = usualMedia(String(key)), optional, maxBytes, schema, ...unknown } = line;
  if (typeof key !== 'string' || !(isResponseKey(key) || SOURCES.some((source) => source === key))) {
    return 'is no schema';
  }
  if (!isListOfStrings(media) || (optional !== undefined && optional !== true) || hasKeys(unknown))
    return 'is no schema';
  if (maxBytes !== undefined && typeof maxBytes !== 'number') return 'is no schema';
  if (schema !== undefined && schema !== null && !isJsonSchema(schema)) return 'is no schema';
  if (payloads.has(key)) return 'repeats another line';
  payloads.set(key, { media, optional, maxBytes, schema });
}

function addPiece({ payloads }: Contract, { in: key, at, required = false, schema, ...unknown }: Json): LineProblem {
  const [root, ...steps] = String(at)
    .split('/')
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
  const name = steps.pop();
  const keyword = steps.pop();
  if (root !== '' || name === undefined || (keyword !== 'properties' && keyword !== '$defs')) return 'is no schema';
  if (!isSchemaOrBoolean(schema) || typeof required !== 'boolean' || hasKeys(unknown)) return 'is no schema';

  const parent = steps.reduce<unknown>((holder, step) => ownValue(holder, step), payloads.get(String(key))?.schema);
  if (!isJsonSchema(parent)) return 'is part of a schema that the lock lacks';
  parent[keyword] ??= {};
  if (ownValue(parent[keyword], name) !== undefined) return 'repeats another line';
  // An assignment would not make `__proto__` a field.
  Object.defineProperty(parent[keyword], name, { value: schema, enumerable: true, writable: true });
  if (required) parent.required = [...(parent.required ?? []), name].sort();
}

function ownValue(holder: unknown, key: string): unknown {
  return Object.getOwnPropertyDescriptor(holder ?? {}, key)?.value;
}

/** Checks the keywords that hold lists and other schemas. The comparison is wary of the rest itself. */
function isJsonSchema(value: unknown): value is JsonSchema {
  if (!isObject(value)) return false;
  const { properties = {}, $defs = {}, required = [], enum: values = [] } = value;
  const { items = true, additionalProperties = true, propertyNames = true } = value;
  const lists = LISTS_OF_SCHEMAS.map((keyword) => value[keyword] ?? []);
  return (
    isListOfStrings(required) &&
    Array.isArray(values) &&
    isObject(properties) &&
    isObject($defs) &&
    [items, additionalProperties, propertyNames].every(isSchemaOrBoolean) &&
    lists.every((list) => Array.isArray(list) && list.every(isSchemaOrBoolean))
  );
}

function isSchemaOrBoolean(value: unknown): value is JsonSchema | boolean {
  return typeof value === 'boolean' || isJsonSchema(value);
}

function isListOfStrings(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}

function hasKeys(object: Json): boolean {
  return Object.keys(object).length > 0;
}
