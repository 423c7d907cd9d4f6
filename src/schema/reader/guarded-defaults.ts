/*
 * To write a `default`, zod and valibot call the app's function for it. That may throw, as `crypto.randomUUID` does while
 * a Worker starts, and would fail the whole conversion. zod even calls a `catch` function, with an error that never was.
 * Neither library has an option for this, so those functions are replaced for as long as a conversion takes.
 */

import type { StandardSchema } from '../../core/route/schema-types.js';
import { valibotPartsOf, valibotSchemaOf } from '../libraries/valibot.js';
import { isZodPart, type Zod4, zodPartsOf } from '../libraries/zod.js';
import type { JsonSchema } from './json-schema-types.js';
import { mapChildren } from './schema-tree.js';

/** What a guarded function gives in place of a default. A converter needs some JSON value. */
const NO_DEFAULT = '~no default';

/** Runs a conversion. It leaves out each default that throws or needs input, and with `'skip'` every default. */
export function withGuardedDefaults(schema: object, defaults: 'call' | 'skip', convert: () => JsonSchema): JsonSchema {
  let isAnyLeftOut = false;
  function guard(make: () => unknown): () => unknown {
    return () => {
      try {
        if (defaults === 'call' && make.length === 0) return make();
      } catch {}
      isAnyLeftOut = true;
      return NO_DEFAULT;
    };
  }

  const originals = defaultsIn(schema).flatMap(([owner, key]) => {
    const original = Object.getOwnPropertyDescriptor(owner, key);
    if (original?.get) Reflect.defineProperty(owner, key, { get: guard(original.get.bind(owner)) });
    else if (typeof original?.value === 'function') Reflect.set(owner, key, guard(original.value));
    else return [];
    return { owner, key, original };
  });
  try {
    const converted = convert();
    return isAnyLeftOut ? withoutPlaceholders(converted) : converted;
  } finally {
    // Schemas can share a definition, which is then guarded twice.
    for (const { owner, key, original } of originals.reverse()) Reflect.defineProperty(owner, key, original);
  }
}

/** The properties that may hold a function for a default. */
function defaultsIn(schema: object): [owner: object, key: string][] {
  const valibot = '~standard' in schema && valibotSchemaOf(schema as StandardSchema);
  if (valibot) return valibotPartsOf(valibot).map((part) => [part, 'default']);
  if (!isZodPart(schema) || !('_zod' in schema)) return [];
  const definitions = zodPartsOf(schema).parts.map((part) => (part as Zod4)._zod.def);
  return definitions.map((definition) => [definition, definition.type === 'catch' ? 'catchValue' : 'defaultValue']);
}

function withoutPlaceholders(schema: JsonSchema): JsonSchema {
  const copy = mapChildren(schema, withoutPlaceholders);
  if (copy.default === NO_DEFAULT) delete copy.default;
  return copy;
}
