import type { Json } from '../shared/json.js';
import { mapChildren } from '../shared/schema-tree.js';
import { jsonSchemaOf } from './json-schema.js';

/** Whether a schema takes a file, at any depth. */
export function hasFile(schema: unknown): boolean {
  let found = false;
  const visit = (node: Json): Json => {
    found ||= node.format === 'binary';
    return mapChildren(node, visit);
  };
  visit(jsonSchemaOf(schema, 'input') ?? {});
  return found;
}
