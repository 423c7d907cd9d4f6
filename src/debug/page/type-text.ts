import type { JsonSchema } from '../../schema/reader/json-schema.js';
import { literalsOf, targetOf } from '../../schema/reader/schema-branches.js';
import { fieldsOf } from '../../schema/reader/schema-fields.js';
import { type ReadType, readerOfJson, type SchemaReader } from '../../schema/reader/schema-reader.js';
import { toDisplayJson } from '../report.js';

/** A JSON Schema, written much as a TypeScript type is. What it refers to is written out once, and after that named. */
export function typeTextOf(root: JsonSchema): string {
  const written = new Set<JsonSchema>();

  /** One text for each member of the union. */
  function choicesOf(reader: SchemaReader, indent: string): string[] {
    const choices = reader.members.flatMap((member) => writeMember(member, indent));
    return choices.length > 0 ? [...new Set(choices)] : ['unknown'];
  }

  function writeMember(member: SchemaReader, indent: string): string[] {
    const parts = member.branches.flat();
    const name = nameOf(parts, root);
    const nested = parts.filter(
      (part) => part.properties ?? part.items ?? part.prefixItems ?? part.additionalProperties,
    );
    const isRepeated = nested.length > 0 && nested.every((part) => written.has(part));
    if (isRepeated) return [name || '(as above)'];
    for (const part of nested) written.add(part);

    const choices =
      literalsOf(parts)?.map((value) => toDisplayJson(value)) ??
      [...member.types].map((type) => writeType(type, member, indent));
    if (choices.length === 0) return ['unknown'];
    return name ? [`${name} ${choices.join(' | ')}`] : choices;
  }

  function writeType(type: ReadType, member: SchemaReader, indent: string): string {
    if (type === 'object') return writeObject(member, indent);
    if (type === 'array') return writeList(member, indent);
    if (type === 'file' || type === 'null') return type;
    const name = type === 'number' && [member.keyword('type')].flat().includes('integer') ? 'integer' : type;
    const format = member.keyword('format');
    return format ? `${name} (${format})` : name;
  }

  function writeList(list: SchemaReader, indent: string): string {
    const tuple = list.keyword('prefixItems')?.map((_, index) => choicesOf(list.item(index), indent).join(' | '));
    if (tuple) return `[${tuple.join(', ')}]`;
    const choices = choicesOf(list.item(0), indent);
    return choices.length > 1 ? `(${choices.join(' | ')})[]` : `${choices[0]}[]`;
  }

  function writeObject(object: SchemaReader, indent: string): string {
    const inner = `${indent}  `;
    const lines = fieldsOf(object).map(({ name, required, schema, reader }) => {
      const fallback = schema.default === undefined ? '' : ` = ${toDisplayJson(schema.default)}`;
      const comment = schema.description ? `  // ${schema.description}` : '';
      return `${inner}${name}${required ? '' : '?'}: ${choicesOf(reader, inner).join(' | ')}${fallback}${comment}`;
    });
    const others = object.otherFields;
    if (others.branches.length > 0) lines.push(`${inner}[key]: ${choicesOf(others, inner).join(' | ')}`);
    return lines.length > 0 ? `{\n${lines.join('\n')}\n${indent}}` : '{}';
  }

  return choicesOf(readerOfJson(root), '').join(' | ');
}

/** The name that the user gave a schema. For a recursive one with none, libraries make one up. */
function nameOf(parts: JsonSchema[], root: JsonSchema): string {
  if (parts.some((part) => part.allOf)) return '';
  const key = targetOf(parts.findLast((part) => part.$ref) ?? {}, root)?.key ?? '';
  return /^(?:__schema)?\d*$/.test(key) ? '' : key;
}
