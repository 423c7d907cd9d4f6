import type { MiddlewareHandler } from 'hono';
import { basicAuth } from 'hono/basic-auth';
import { except } from 'hono/combine';
import { csrf } from 'hono/csrf';
import { createMiddleware } from 'hono/factory';
import { jwt } from 'hono/jwt';
import { requestId } from 'hono/request-id';
import { secureHeaders } from 'hono/secure-headers';
import { withMiddleware } from 'waymark';
import { fromHono } from 'waymark/hono';
import type { Equal } from './expect.js';

interface Env {
  SECRET: string;
}

declare module 'waymark' {
  interface Register {
    env: Env;
  }
}

declare const withVariables: MiddlewareHandler<{ Variables: { user: string } }>;
const withBindings = createMiddleware<{ Bindings: Env }>((_, next) => next());

export const ready = fromHono(
  secureHeaders(),
  except('/a', csrf()),
  requestId(),
  basicAuth({ verifyUser: () => true }),
);
withMiddleware([ready, fromHono(withVariables, withBindings)], () => new Response());
fromHono((c, next) => jwt({ secret: c.env.SECRET, alg: 'HS256' })(c, next));
fromHono<{ user: string }>(async (c, next) => {
  true satisfies Equal<typeof c.env, Env>;
  c.set('user', c.get('name').trim());
  // @ts-expect-error: not in the registered env
  c.env.SECERT;
  await next();
});
fromHono(secureHeaders(), async (c, next) => {
  true satisfies Equal<typeof c.env, Env>;
  await next();
});
// @ts-expect-error: no middleware
fromHono(csrf);
