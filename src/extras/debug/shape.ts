import { isObject, type Json } from '../shared/json.js';
import { listAt, targetOf } from '../shared/schema-tree.js';
import { toJson } from './report.js';

/** A JSON Schema, written much as a TypeScript type is. What it refers to is spelled out once, and after that named. */
export function shapeOf(root: Json): string {
  const seen = new Set([root]);

  function spell(schema: unknown, indent: string): string {
    if (!isObject(schema)) return schema === false ? 'never' : 'unknown';
    const spellAll = (keyword: string) => listAt(schema, keyword).map((inner) => spell(inner, indent));
    const target = targetOf(schema, root);
    if (target) {
      const name = /^(?:__schema)?\d*$/.test(target.key) ? '' : target.key;
      if (seen.has(target.schema)) return name || '(as above)';
      seen.add(target.schema);
      return `${name} ${spell(target.schema, indent)}`.trimStart();
    }
    if ('const' in schema) return toJson(schema.const);
    if (Array.isArray(schema.enum)) return schema.enum.map((value) => toJson(value)).join(' | ');
    const union = schema.type
      ? [schema.type].flat().map((type) => spellType(type, schema, indent))
      : [...spellAll('anyOf'), ...spellAll('oneOf')];
    return [union.join(' | '), ...spellAll('allOf')].filter(Boolean).join(' & ') || 'unknown';
  }

  function spellType(type: unknown, schema: Json, indent: string): string {
    if (type === 'object') return spellObject(schema, indent);
    if (type !== 'array')
      return schema.format === 'binary' ? 'file' : schema.format ? `${type} (${schema.format})` : `${type}`;
    if (schema.prefixItems)
      return `[${listAt(schema, 'prefixItems')
        .map((item) => spell(item, indent))
        .join(', ')}]`;
    const item = spell(schema.items, indent);
    const { anyOf, oneOf, allOf, enum: values, type: types } = Object(schema.items);
    return (anyOf ?? oneOf ?? allOf ?? values ?? Array.isArray(types)) ? `(${item})[]` : `${item}[]`;
  }

  function spellObject({ properties, required, additionalProperties: others }: Json, indent: string): string {
    const inner = `${indent}  `;
    const lines = Object.entries(Object(properties) as Json).map(([name, property]) => {
      const { default: fallback, description } = Object(property);
      const mark = Array.isArray(required) && required.includes(name) ? '' : '?';
      const tail =
        (fallback === undefined ? '' : ` = ${toJson(fallback)}`) + (description ? `  // ${description}` : '');
      return `${inner}${name}${mark}: ${spell(property, inner)}${tail}`;
    });
    if (isObject(others)) lines.push(`${inner}[key]: ${spell(others, inner)}`);
    return lines.length > 0 ? `{\n${lines.join('\n')}\n${indent}}` : '{}';
  }

  return spell(root, '');
}
