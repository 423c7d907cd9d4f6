/*
 * A library's JSON Schema is not the whole truth: `z.coerce.number()` takes more than a number, and a refinement less. This
 * converts a schema with marks on such places, so that the count knows what it may conclude. The marks change how zod
 * writes unions, so the conversion is a separate one.
 */

import type { StandardSchema } from '../../core/route/schema-types.js';
import { isZodPart, type Zod4, zodPartsOf } from '../../schema/libraries/zod.js';
import { withGuardedDefaults } from '../../schema/reader/guarded-defaults.js';
import type { JsonSchema } from '../../schema/reader/json-schema.js';
import { readerOfJson, type SchemaReader } from '../../schema/reader/schema-reader.js';
import { isInRange } from '../../schema/reader/size-range.js';
import type { ValueSet } from '../../schema/reader/value-sets.js';

/** The keywords here prove nothing, as where a schema coerces, catches, preprocesses or pipes into another. */
const OPAQUE = '~opaque';
/** The keywords hold, and then a function of the app's gets the value. */
const REFINED = '~refined';

const readers = new WeakMap<StandardSchema, SchemaReader>();

/** The reader of a schema's input, with the marks above. For other libraries than zod and arktype, all of it is opaque. */
export function provableReaderOf(schema: StandardSchema): SchemaReader {
  const reader = readers.get(schema) ?? readerOfJson(convertWithMarks(schema) ?? { [OPAQUE]: true });
  readers.set(schema, reader);
  return reader;
}

function convertWithMarks(schema: StandardSchema): JsonSchema | undefined {
  const { vendor, jsonSchema } = Object(schema['~standard']);
  // A wrapper that borrows zod's JSON Schema may validate in its own way, so it has to be zod's own object.
  const isKnown = isZodPart(schema) ? zodPartsOf(schema).isComplete : vendor === 'arktype';
  if (!jsonSchema || !isKnown) return undefined;
  const libraryOptions = { unrepresentable: 'any', override: markZod, fallback: markArktype };
  try {
    const root = withGuardedDefaults(schema, 'skip', () =>
      jsonSchema.input({ target: 'draft-2020-12', libraryOptions }),
    );
    // arktype's converter doesn't say where a morph is. Its own notation shows that there is one.
    return Object(schema).expression?.includes('=>') ? { ...root, [REFINED]: true } : root;
  } catch {
    return undefined;
  }
}

/** The kinds of zod schema that reject all that their JSON Schema does. */
const FAITHFUL_KINDS = new Set([
  ...['string', 'number', 'boolean', 'null', 'literal', 'enum', 'template_literal', 'any', 'unknown', 'never'],
  ...['object', 'record', 'array', 'tuple', 'union', 'intersection', 'lazy', 'pipe'],
  ...['optional', 'nullable', 'nonoptional', 'default', 'prefault', 'readonly'],
]);
/** Any other key of `meta()` may be a keyword, which then only claims to be true. */
const ANNOTATION = /^(?:id|title|description|examples?|deprecated|readOnly|writeOnly|default|x-.*)$/;

function markZod({ zodSchema, jsonSchema }: { zodSchema: Zod4 & { meta?(): object }; jsonSchema: JsonSchema }): void {
  const { def, toJSONSchema } = zodSchema._zod;
  const checks = (def.checks ?? []).map((check) => check._zod.def.check);
  const isRewritten = def.coerce || checks.includes('overwrite') || def.in?._zod.def.type === 'transform';
  const isHandWritten = toJSONSchema || !Object.keys(zodSchema.meta?.() ?? {}).every((key) => ANNOTATION.test(key));
  // A loose record passes the keys that it doesn't describe, and a literal's JSON Schema leaves out `undefined`.
  const takesMore = def.mode === 'loose' || (Array.isArray(def.values) && def.values.includes(undefined));
  if (!FAITHFUL_KINDS.has(def.type ?? '') || isRewritten || isHandWritten || takesMore) jsonSchema[OPAQUE] = true;
  if (def.out) jsonSchema[def.out._zod.def.type === 'transform' ? REFINED : OPAQUE] = true;
  if (checks.includes('custom')) jsonSchema[REFINED] = true;
}

/** arktype calls this for each rule that JSON Schema can't say. `base` is what it has without that rule. */
function markArktype({ code, base }: { code: string; base: JsonSchema }): JsonSchema {
  return { ...base, [/^(?:predicate|pattern)/.test(code) ? REFINED : OPAQUE]: true };
}

/** How far the keywords at a position can be trusted. An `unmentioned` one has none, like an object's unknown keys. */
export type Provability = 'exact' | 'refined' | 'opaque' | 'unmentioned';

const provabilities = new WeakMap<SchemaReader, Provability>();

export function provabilityOf(reader: SchemaReader): Provability {
  let provability = provabilities.get(reader);
  if (!provability) {
    // `binary` stands for a file, but an app may also give that name to a format of its strings.
    const isBinary = reader.takes('file');
    if (reader.keyword(OPAQUE) || reader.keyword('patternProperties') || isBinary) provability = 'opaque';
    else if (reader.keyword(REFINED)) provability = 'refined';
    else provability = reader.branches.some((branch) => branch.length === 0) ? 'unmentioned' : 'exact';
    provabilities.set(reader, provability);
  }
  return provability;
}

/** Whether a single value is sure to break a set's literals or range. */
export function breaksLimits(set: ValueSet, value: unknown): boolean {
  // A refinement may change the value before a later check sees it, and so may a format: `z.url()` trims.
  if (provabilityOf(set.reader) === 'refined' || set.formats.length > 0) return false;
  // Libraries differ in how they round a multiple.
  if (hasOwnStep(set)) return false;
  // They also differ in whether a length is in code points or in UTF-16 units.
  if (typeof value === 'string' && !set.literals && isInRange(value.length, set.range)) return false;
  return !set.keepsOwnLimits(value);
}

/** How many issues a value could have by the rules of a set that are not read, such as a regex. */
export function unprovableRulesOf(set: ValueSet, value: unknown): number {
  if (set.type === 'string') return Math.max(set.patterns.length, set.formats.length);
  // A tuple may be shorter than its `minItems`, if its last items take anything.
  if (set.type === 'array') return Number(!isInRange((value as unknown[]).length, set.range));
  return Number(hasOwnStep(set));
}

function hasOwnStep(set: ValueSet): boolean {
  return set.steps.length > 0 && set.parts.some((part) => part.multipleOf !== undefined);
}
