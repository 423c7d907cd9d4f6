/*
 * What zod, valibot and arktype must be told so that their JSON Schema is true of what travels. Each reads its own
 * options and ignores the others'. Without them, one `Date` would fail the whole conversion.
 */

import type { Zod4 } from '../libraries/zod.js';
import { markPreprocessed } from '../libraries/zod-preprocess.js';
import type { JsonSchema, Side } from './json-schema-types.js';

export const FILE: JsonSchema = { type: 'string', format: 'binary' };

export function libraryOptions(side: Side): object {
  return { ...zodOptions(side), ...valibotOptions(side), ...arktypeOptions(side) };
}

/** The JavaScript types that JSON Schema lacks, by the names that the libraries have for them. */
function describeBuiltIn(name: string | undefined, side: Side, coerces = false): JsonSchema | undefined {
  switch (name?.toLowerCase()) {
    case 'file':
    case 'blob':
      return { ...FILE };
    case 'date':
      // A date goes out as text. It comes in as text only where the schema itself makes the `Date`.
      return side === 'output' || coerces ? { type: 'string', format: 'date-time' } : undefined;
    case 'bigint':
      return side === 'input' ? { type: 'integer', '~bigint': true } : undefined;
    default:
      return undefined;
  }
}

/** The class of a `z.instanceof`. A copy that `refine` or `describe` has made knows it only through its original. */
function classNameOf({ _zod: { bag, parent } }: Zod4): string | undefined {
  return bag?.Class?.name ?? (parent && classNameOf(parent));
}

function zodOptions(side: Side): object {
  return {
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }: { zodSchema: Zod4; jsonSchema: JsonSchema }) {
      const { def } = zodSchema._zod;
      Object.assign(jsonSchema, describeBuiltIn(classNameOf(zodSchema) ?? def.type, side, def.coerce === true));
      if (side === 'input') markPreprocessed(zodSchema, jsonSchema);
    },
  };
}

/** The transformations of valibot that keep a value's type. After any other, it could be anything. */
const KEEPS_TYPE = /^(?:trim(?:_start|_end)?|to_\w+_case|to_(?:min|max)_value|normalize|(?:filter|sort)_items)$/;
/** These change only what the type checker sees. */
const KEEPS_VALUE = /^(?:brand|flavor|readonly|guard)$/;
const LABELS = ['id', 'title', 'description'];
const GIVES: Record<string, JsonSchema> = {
  to_number: { type: 'number' },
  to_string: { type: 'string' },
  to_boolean: { type: 'boolean' },
  parse_boolean: { type: 'boolean' },
  stringify_json: { type: 'string' },
  to_date: { type: 'string', format: 'date-time' },
};

type ValibotSchemaHook = { valibotSchema: { type: string; class?: { name: string } } };
type ValibotActionHook = {
  valibotAction: { kind: string; type: string; requirement?: unknown };
  jsonSchema: JsonSchema;
};

function valibotOptions(side: Side): object {
  return {
    errorMode: 'ignore',
    overrideSchema: ({ valibotSchema }: ValibotSchemaHook) =>
      describeBuiltIn(valibotSchema.class?.name ?? valibotSchema.type, side),
    overrideAction({ valibotAction: { kind, type, requirement }, jsonSchema }: ValibotActionHook) {
      if (type === 'mime_type' && Array.isArray(requirement)) {
        return { ...jsonSchema, anyOf: requirement.map((contentMediaType) => ({ contentMediaType })) };
      }
      if (type === 'regex' && requirement instanceof RegExp && jsonSchema.pattern !== requirement.source) {
        return withSecondPattern(jsonSchema, requirement.source);
      }
      // valibot describes the output of a pipe as if it had no transformations.
      if (side === 'input' || kind !== 'transformation' || KEEPS_VALUE.test(type)) return undefined;
      const kept = KEEPS_TYPE.test(type) ? [...LABELS, 'type', 'items', 'format'] : LABELS;
      const stillTrue = Object.entries(jsonSchema).filter(([keyword]) => kept.includes(keyword));
      return { ...Object.fromEntries(stillTrue), ...GIVES[type] };
    },
  };
}

/** A schema has room for one `pattern`, so valibot and arktype would drop any other. */
function withSecondPattern(schema: JsonSchema, pattern: string): JsonSchema {
  return { ...schema, allOf: [...(schema.allOf ?? []), { pattern }] };
}

type ArktypeHook = { code: string; base: JsonSchema; proto?: { name: string }; domain?: string; pattern?: string };

function arktypeOptions(side: Side): object {
  return {
    fallback({ code, base, proto, domain, pattern }: ArktypeHook) {
      if (code === 'patternIntersection' && pattern) return withSecondPattern(base, pattern);
      return describeBuiltIn(proto?.name ?? domain ?? code, side) ?? base;
    },
  };
}
