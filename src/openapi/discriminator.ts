import type { JsonSchema } from '../schema/reader/json-schema.js';
import { readerOfJson } from '../schema/reader/schema-reader.js';

interface Discriminator {
  propertyName: string;
  mapping: Record<string, string>;
}

/**
 * The field that tells a union's members apart, without which generators can't pick a class. OpenAPI allows it only
 * among named schemas. `union` is as the library wrote it in `root`, and `written` as the document has it.
 */
export function discriminatorOf(union: JsonSchema, written: JsonSchema, root: JsonSchema): Discriminator | undefined {
  const references = (written.oneOf ?? written.anyOf ?? []).map((member) => member.$ref);
  if (references.length < 2 || references.includes(undefined)) return undefined;
  const members = (union.oneOf ?? union.anyOf ?? []).map((member) => readerOfJson(root, member));

  for (const [propertyName] of members[0]?.tags ?? []) {
    const wordsByMember = members.map((member) => {
      const isTagged = member.types.size === 1 && member.requires(propertyName);
      return isTagged ? [...(new Map(member.tags).get(propertyName) ?? [])] : [];
    });
    const pairs = wordsByMember.flatMap((words, index) => words.map((word) => [word, references[index]]));
    const mapping = Object.fromEntries(pairs);
    const isDistinct = Object.keys(mapping).length === pairs.length;
    if (isDistinct && wordsByMember.every((words) => words.length > 0)) return { propertyName, mapping };
  }
  return undefined;
}
