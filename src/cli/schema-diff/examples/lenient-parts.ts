/*
 * Where a real schema takes values that its JSON Schema rules out: it coerces, catches, rewrites or preprocesses. There
 * the JSON Schema alone proves no break.
 */

import type { Zod4 } from '../../../schema/libraries/zod.js';
import { convert, type JsonSchema } from '../../../schema/reader/json-schema.js';
import { libraryOptions } from '../../../schema/reader/library-options.js';
import { readerOfJson, type SchemaReader } from '../../../schema/reader/schema-reader.js';
import { typeOfValue } from '../../../schema/reader/value-sets.js';

const COERCES = '~coerces';
const CATCHES = '~catches';
const REWRITES = '~rewrites';

type ConvertedZodPart = { zodSchema: Zod4; jsonSchema: JsonSchema };
type ConvertedValibotPart = { valibotSchema: object; jsonSchema: JsonSchema };
type ValibotAction = { valibotAction: { kind: string }; jsonSchema: JsonSchema };

const readers = new WeakMap<object, SchemaReader>();

/** The reader of an input's schema, with its lenient parts marked. Marks change how zod writes unions, so no lock has them. */
export function readerWithLenientParts(schema: object): SchemaReader {
  const known = readers.get(schema);
  if (known) return known;
  const usual = Object(libraryOptions('input'));
  const options = {
    ...usual,
    override(part: ConvertedZodPart) {
      usual.override(part);
      const { coerce, type, checks = [] } = part.zodSchema._zod.def;
      if (coerce) part.jsonSchema[COERCES] = true;
      if (checks.some((check) => check._zod.def.check === 'overwrite')) part.jsonSchema[REWRITES] = true;
      if (type === 'catch') part.jsonSchema[CATCHES] = true;
    },
    overrideAction(part: ValibotAction) {
      const described = usual.overrideAction(part);
      return part.valibotAction.kind === 'transformation' ? { ...part.jsonSchema, [REWRITES]: true } : described;
    },
    overrideSchema(part: ConvertedValibotPart) {
      const described = usual.overrideSchema(part);
      return 'fallback' in part.valibotSchema ? { ...(described ?? part.jsonSchema), [CATCHES]: true } : described;
    },
  };
  const reader = readerOfJson(convert(schema, 'input', options) ?? {});
  readers.set(schema, reader);
  return reader;
}

/** Whether the real schema may take this value, whatever its JSON Schema says. `undefined` stands for an absent one. */
export function mayTakeAnyway(value: unknown, reader: SchemaReader): boolean {
  if (reader.keyword(CATCHES) || reader.keyword('~preprocessed')) return true;
  // A pattern may see other text than was sent, as after `toLowerCase()`.
  if (typeof value === 'string' && reader.keyword(REWRITES) && reader.keyword('pattern')) return true;
  // Coercion leaves a value of the right type as it is, so the limits still hold for that.
  return Boolean(reader.keyword(COERCES)) && value !== undefined && !reader.takes(typeOfValue(value));
}
