import { basicAuth } from 'hono/basic-auth';
import { except } from 'hono/combine';
import { csrf } from 'hono/csrf';
import { secureHeaders } from 'hono/secure-headers';
import { timingSafeEqual } from 'hono/utils/buffer';
import { guard, HttpError } from 'waymark';
import { enforces } from 'waymark/contract';
import { fromHono } from 'waymark/hono';

export const protectBrowsers = fromHono(
  secureHeaders({
    contentSecurityPolicy: { defaultSrc: ["'self'"], imgSrc: ["'self'", 'data:'] },
    // `redirectBack` reads the Referer, and /__routes brings a policy of its own.
    referrerPolicy: 'same-origin',
    overwrite: false,
  }),
  // Only a browser can be made to send another site's form, and it says where a form is from. `csrf` alone would also
  // reject a program's DELETE, since it takes a request with no Content-Type for a form.
  except((c) => !c.req.header('origin') && !c.req.header('sec-fetch-site'), csrf()),
);

/** HTTP Basic authentication, as `admin`. Until a password is set, nobody gets in. */
export const requireAdmin = fromHono(
  basicAuth({
    realm: 'Back office',
    verifyUser: (user, password, { env }) =>
      user === 'admin' && !!env.ADMIN_PASSWORD && timingSafeEqual(password, env.ADMIN_PASSWORD),
    invalidUserMessage: ({ env }) =>
      `Sign in as admin.${env.DEBUG === '1' ? ' In development the password is in worker-example/dev.env.' : ''}`,
  }),
);

/** Behind this guard, `state.client` is the name of whoever holds the key. */
export const requireApiKey = enforces(
  'apiKey',
  guard(async function requireApiKey({ request, env }) {
    const given = /^Bearer +(.+)/i.exec(request.headers.get('authorization') ?? '')?.[1];
    for (const [, client, key] of env.API_KEYS?.matchAll(/([^\s:]+):(\S+)/g) ?? []) {
      if (given && (await timingSafeEqual(given, key))) return { client };
    }
    throw new HttpError(401, 'Send an API key, as a bearer token.', { headers: { 'www-authenticate': 'Bearer' } });
  }),
);
