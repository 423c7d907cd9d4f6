import type { JsonSchema } from '../../schema/reader/json-schema.js';
import { literalsOf, targetOf } from '../../schema/reader/schema-branches.js';
import { fieldsOf } from '../../schema/reader/schema-fields.js';
import { type ReadType, readerOfJson, type SchemaReader } from '../../schema/reader/schema-reader.js';
import { valueSetsOf } from '../../schema/reader/value-sets.js';
import { toDisplayJson } from '../report.js';
import { describeLimits } from './limits-text.js';

const AS_ABOVE = '(as above)';

/**
 * A JSON Schema, written much as a TypeScript type is, with limits in brackets: `{ title: string (1 to 80 characters) }`.
 * A schema that occurs several times is written out once, and after that only named.
 */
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
    if (isRepeated) return [name || AS_ABOVE];
    for (const part of nested) written.add(part);

    const choices =
      literalsOf(parts)?.map((value) => toDisplayJson(value)) ??
      [...member.types].map((type) => writeWithLimits(type, member, indent));
    if (choices.length === 0) return ['unknown'];
    return name ? [`${name} ${choices.join(' | ')}`] : choices;
  }

  function writeWithLimits(type: ReadType, member: SchemaReader, indent: string): string {
    const text = writeType(type, member, indent);
    const values = valueSetsOf(member).find((each) => each.type === (type === 'bigint' ? 'number' : type));
    // A tuple's length shows in its text.
    const limits = values && values.tupleLength === 0 ? describeLimits(values) : [];
    return limits.length > 0 ? `${text} (${limits.join(', ')})` : text;
  }

  function writeType(type: ReadType, member: SchemaReader, indent: string): string {
    if (type === 'object') return writeObject(member, indent);
    if (type === 'array') return writeList(member, indent);
    return type === 'number' && [member.keyword('type')].flat().includes('integer') ? 'integer' : type;
  }

  function writeList(list: SchemaReader, indent: string): string {
    const tuple = list.keyword('prefixItems')?.map((_, index) => choicesOf(list.item(index), indent).join(' | '));
    if (tuple) return `[${tuple.join(', ')}]`;
    const choices = choicesOf(list.item(0), indent);
    const item = choices.join(' | ');
    if (item.endsWith(')') && item !== AS_ABOVE) return `Array<${item}>`;
    return choices.length > 1 ? `(${item})[]` : `${item}[]`;
  }

  function writeObject(object: SchemaReader, indent: string): string {
    const inner = `${indent}  `;
    const lines = fieldsOf(object).map(({ name, required, schema, reader }) => {
      const defaultText = schema.default === undefined ? '' : ` = ${toDisplayJson(schema.default)}`;
      const comment = schema.description ? `  // ${schema.description}` : '';
      return `${inner}${name}${required ? '' : '?'}: ${choicesOf(reader, inner).join(' | ')}${defaultText}${comment}`;
    });
    const others = object.otherFields;
    if (others.branches.length > 0) lines.push(`${inner}[key]: ${choicesOf(others, inner).join(' | ')}`);
    return lines.length > 0 ? `{\n${lines.join('\n')}\n${indent}}` : '{}';
  }

  return choicesOf(readerOfJson(root), '').join(' | ');
}

/** The name that the user gave a schema, if any. A name that a library made up for a recursive one doesn't count. */
function nameOf(parts: JsonSchema[], root: JsonSchema): string {
  if (parts.some((part) => part.allOf)) return '';
  const key = targetOf(parts.findLast((part) => part.$ref) ?? {}, root)?.key ?? '';
  return /^(?:__schema)?\d*$/.test(key) ? '' : key;
}
