/*
 * Whether a request may have no body. JSON Schema can't say, and running the schema on nothing would run the app's code.
 * So this reads how the schema is built. Where that doesn't tell, the body counts as required, which is safe to act on.
 */

import type { StandardSchema } from '../core/route/schema-types.js';
import { type Valibot, valibotSchemaOf } from '../schema/libraries/valibot.js';
import { childrenOf, isZodPart, type ZodPart, zodKindOf } from '../schema/libraries/zod.js';

const OPTIONAL_KIND = /^(?:optional|nullish|undefinedable|default|prefault|catch|undefined|void)$/;
const ANY_KIND = /^(?:any|unknown)$/;

export function isOptionalBody(schema: StandardSchema): boolean {
  if (isZodPart(schema)) return isOptionalInZod(schema);
  const valibot = valibotSchemaOf(schema);
  if (valibot) return isOptionalInValibot(valibot);
  if (schema['~standard'].vendor !== 'arktype') return false;
  // arktype writes a union as a list, `undefined` as a unit, and `unknown` as an empty object.
  const members: { unit?: unknown }[] = [Object(schema).in?.json ?? []].flat();
  return members.some((member) => member.unit === 'undefined' || Object.keys(member).length === 0);
}

function isOptionalInZod(part: ZodPart): boolean {
  const kind = zodKindOf(part);
  const children = childrenOf(part);
  if (OPTIONAL_KIND.test(kind)) return true;
  if (ANY_KIND.test(kind)) return children.length === 0;
  if (kind === 'union') return children.some(isOptionalInZod);
  // The stages of a pipe must all take nothing. A transform has no say.
  const inner = children.filter((child) => !/^(?:transform|custom|)$/.test(zodKindOf(child)));
  if (kind === 'pipe' || kind === 'pipeline') return inner.length > 0 && inner.every(isOptionalInZod);
  return /^(?:nullable|readonly|branded|effects)$/.test(kind) && inner.some(isOptionalInZod);
}

function isOptionalInValibot(schema: Valibot): boolean {
  const { type, fallback, pipe, wrapped, options = [] } = schema;
  if (OPTIONAL_KIND.test(type) || fallback !== undefined) return true;
  if (ANY_KIND.test(type)) return !pipe;
  if (type === 'union') return options.some(isOptionalInValibot);
  return type === 'nullable' && wrapped !== undefined && isOptionalInValibot(wrapped);
}
