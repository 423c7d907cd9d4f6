import { HttpError, type Middleware } from 'waymark';

/** HTTP Basic authentication, as `admin`. Until a password is set, nobody gets in. */
export const requireAdmin: Middleware = async ({ request, env }, next) => {
  const given = request.headers.get('authorization') ?? '';
  if (env.ADMIN_PASSWORD && (await isSame(given, `Basic ${toBase64(`admin:${env.ADMIN_PASSWORD}`)}`))) return next();
  const hint = env.DEBUG === '1' ? ' In development the password is in worker-example/dev.env.' : '';
  const headers = { 'www-authenticate': 'Basic realm="Back office", charset="UTF-8"' };
  return new Response(`Sign in as admin.${hint}`, { status: 401, headers });
};

/** A browser sends its credentials with a form of any site, so only this site's forms may change things. */
export const refuseForeignForms: Middleware = ({ request, origin }, next) => {
  const isForeign = (request.headers.get('origin') ?? origin) !== origin;
  if (isForeign && request.method !== 'GET') throw new HttpError(403, 'That form belongs to another site.');
  return next();
};

function toBase64(text: string): string {
  return btoa(String.fromCharCode(...new TextEncoder().encode(text)));
}

/** Hashes have one length, so the time taken tells nothing about the password. */
async function isSame(given: string, expected: string): Promise<boolean> {
  const hash = (text: string) => crypto.subtle.digest('SHA-256', new TextEncoder().encode(text));
  return crypto.subtle.timingSafeEqual(await hash(given), await hash(expected));
}
