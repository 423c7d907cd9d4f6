import { convert, type JsonSchema, type Side } from './convert.js';

const DATE = { type: 'string', format: 'date-time' };
const FILE = { type: 'string', format: 'binary' };

/** A date goes out as text. It comes in as text only where the schema itself makes the `Date`. */
function hooksFor(side: Side): object {
  const describe = (kind: unknown, takesText?: boolean): object | undefined => {
    if (/^(?:file|blob)$/i.test(`${kind}`)) return { ...FILE };
    return /^date$/i.test(`${kind}`) && (side === 'output' || takesText) ? { ...DATE } : undefined;
  };
  type Zod = { zodSchema: { _zod: { def: { type: string; coerce?: boolean } } }; jsonSchema: object };
  type Valibot = { valibotSchema: { type: string } };
  type Arktype = { code: string; base: object; proto?: { name: string } };
  return {
    override: ({ zodSchema: { _zod }, jsonSchema }: Zod) =>
      void Object.assign(jsonSchema, describe(_zod.def.type, _zod.def.coerce)),
    overrideSchema: ({ valibotSchema }: Valibot) => describe(valibotSchema.type),
    fallback: ({ code, base, proto }: Arktype) => describe(proto?.name ?? code) ?? base,
  };
}

const converted = {
  input: new WeakMap<object, JsonSchema | undefined>(),
  output: new WeakMap<object, JsonSchema | undefined>(),
};

/**
 * What a schema takes or gives, or `undefined` if its library can't say. It never throws.
 * Every caller gets the same object, so copy it before changing it.
 */
export function jsonSchemaOf(schema: unknown, side: Side): JsonSchema | undefined {
  if (Object(schema) !== schema) return undefined;
  const [cache, key] = [converted[side], schema as object];
  if (!cache.has(key)) cache.set(key, convert(schema, side, hooksFor(side)));
  return cache.get(key);
}
