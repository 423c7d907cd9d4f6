/*
 * What Hono's validators, such as `sValidator`, have checked. A Hono handler reads it with `c.req.valid()`.
 */

import type { HonoRequest } from 'hono';
import { HttpError } from '../core/errors/http-error.js';
import type { MiddlewareContext } from '../core/router/context-types.js';

const TARGETS = ['json', 'form', 'query', 'param', 'header', 'cookie'] as const;
type ValidationTarget = (typeof TARGETS)[number];

/** The types for which Hono's validators read the body. The patterns follow Hono's, which differ from `validator()`'s. */
const BODY_TARGETS = [
  { target: 'json', type: 'application/json', pattern: /^application\/(?:[\w.-]+\+)?json\s*(?:;|$)/i },
  {
    target: 'form',
    type: 'application/x-www-form-urlencoded or multipart/form-data',
    pattern: /^(?:application\/x-www-form-urlencoded|multipart\/form-data)\s*(?:;|$)/i,
  },
] as const;

function validated(req: HonoRequest, target: ValidationTarget): unknown {
  // Hono's types allow only the targets that a route has declared.
  return req.valid(target as never);
}

/** Puts the checked values in `state.valid`, by target, unless the app has given that name to something else. */
export function shareValidated({ state }: MiddlewareContext, req: HonoRequest): void {
  const targets = TARGETS.filter((target) => validated(req, target) !== undefined);
  if (targets.length === 0) return;
  const earlier: unknown = Reflect.get(state, 'valid') ?? {};
  if (Object.getPrototypeOf(earlier) !== Object.prototype) return;
  const values = Object.fromEntries(targets.map((target) => [target, validated(req, target)]));
  Object.assign(state, { valid: Object.assign({}, earlier, values) });
}

/**
 * For a body of another `Content-Type`, Hono's validators check `{}` in its place. That passes a schema whose fields are
 * all optional, and a handler that calls `request.json()` would then get what nothing has checked.
 */
export async function rejectUncheckedBody(req: HonoRequest): Promise<void> {
  const expected = BODY_TARGETS.filter(({ target }) => validated(req, target) !== undefined);
  if (expected.length === 0) return;
  const type = req.header('content-type') ?? '';
  const wasChecked = req.raw.bodyUsed && expected.some(({ pattern }) => pattern.test(type));
  if (wasChecked || (await req.arrayBuffer()).byteLength === 0) return;
  throw new HttpError(415, `The body's Content-Type must be ${expected.map((each) => each.type).join(' or ')}.`);
}
