/*
 * The insides of zod 3 and 4, as far as waymark needs them.
 */

/** A schema or a check of zod 4. */
export interface Zod4 {
  _zod: {
    def: Definition & { type?: string; check?: string; checks?: Zod4[]; in?: Zod4; out?: Zod4 };
    run(payload: unknown, context: object): unknown;
    check?(payload: unknown): unknown;
    /** Set if the schema takes `undefined`. */
    optin?: string;
    /** What a lazy schema stands for. */
    innerType?: Zod4;
    /** The schema that `refine` or `describe` made this one from. */
    parent?: Zod4;
    bag?: { Class?: { name: string } };
    toJSONSchema?: unknown;
  };
}

export interface Zod3 {
  _def: Definition & { typeName: string; shape?(): object; getter?(): Zod3 };
  _parse(input: { parent: { common: { contextualErrorMap?: object } } }): unknown;
}

export type ZodPart = Zod4 | Zod3;

type Definition = Record<string, unknown>;

/** A lazy schema can make its children anew at each level, so a walk needs an end. */
const MAX_DEPTH = 100;
const MAX_PARTS = 10_000;

/** The keys of a definition that hold other schemas or checks, in either version. */
const HOLDS_PARTS = [
  ...['checks', 'catchall', 'element', 'items', 'rest', 'options', 'left', 'right'],
  ...['keyType', 'valueType', 'innerType', 'in', 'out', 'schema', 'type'],
];

export function isZodPart(value: unknown): value is ZodPart {
  return typeof value === 'object' && value !== null && ('_zod' in value || '_parse' in value);
}

/** A zod schema with the schemas and checks inside it, and whether the walk reached them all. */
export function zodPartsOf(schema: ZodPart): { parts: ZodPart[]; isComplete: boolean } {
  // A map visits what is added on the way, and each part once, so a recursive schema ends.
  const depths = new Map([[schema, 0]]);
  for (const [part, depth] of depths) {
    if (depth === MAX_DEPTH || depths.size > MAX_PARTS) return { parts: [...depths.keys()], isComplete: false };
    for (const child of childrenOf(part)) if (!depths.has(child)) depths.set(child, depth + 1);
  }
  return { parts: [...depths.keys()], isComplete: true };
}

export function childrenOf(part: ZodPart): ZodPart[] {
  const [definition, fields, lazy] =
    '_zod' in part
      ? [part._zod.def, part._zod.def.shape, part._zod.innerType]
      : [part._def, part._def.shape?.(), part._def.getter?.()];
  return [...HOLDS_PARTS.flatMap((key) => definition[key]), ...Object.values(fields ?? {}), lazy].filter(isZodPart);
}

/** What a part is, in lower case: `object`, `union`, `optional`. */
export function zodKindOf(part: ZodPart): string {
  return ('_zod' in part ? part._zod.def.type : part._def.typeName?.slice('Zod'.length).toLowerCase()) ?? '';
}
