import { type Context, createRouter, defineRoutes } from 'waymark';
import { type SignedUrlOptions, signedUrl } from 'waymark/signed';
import * as z from 'zod';
import { type Equal, ok } from './expect.js';

const routes = defineRoutes(
  {
    file: 'GET /:lang/files/:id',
    report: { route: 'GET /report', query: z.object({ year: z.int() }) },
  },
  { carry: ['lang'] },
);
const origin = 'https://acme.example';
const secret = 'secret';
const params = { lang: 'en', id: 7 };

export const link = signedUrl(origin, 'file', params, { routes, secret, expiresIn: 60, methods: ['GET'] as const });
true satisfies Equal<typeof link, Promise<string>>;
export const options: SignedUrlOptions<typeof routes> = { routes, secret: [secret, 'older'], methods: undefined };
void signedUrl(origin, 'file', params, options);

// @ts-expect-error: no such name
void signedUrl(origin, 'flie', params, { routes, secret });
// @ts-expect-error: a missing param
void signedUrl(origin, 'file', { lang: 'en' }, { routes, secret });
// @ts-expect-error: with no request, nothing is carried
void signedUrl(origin, 'file', { id: 7 }, { routes, secret });
export const fromEither = (from: Context<typeof routes, 'file'> | string) =>
  signedUrl(from, 'file', { id: 7 }, options);
// @ts-expect-error: no secret
void signedUrl(origin, 'file', params, { routes });
// @ts-expect-error: a misspelt option
void signedUrl(origin, 'file', params, { routes, secret, expires: 60 });
// @ts-expect-error: seconds are a number
void signedUrl(origin, 'file', params, { routes, secret, expiresIn: '1h' });
// @ts-expect-error: methods are a list
void signedUrl(origin, 'file', params, { routes, secret, methods: 'GET' });

// The route's schema types the query.
void signedUrl(origin, 'report', {}, { routes, secret, query: { year: 2026 }, methods: ['GET'] });
// @ts-expect-error: a year is a number
void signedUrl(origin, 'report', {}, { routes, secret, query: { year: 'last' } });
// @ts-expect-error: not a key of the query
void signedUrl(origin, 'report', {}, { routes, secret, query: { year: 2026, yaer: 1 } });

createRouter<typeof routes, { KEY: string }>(routes, {
  // A context knows its table, its `env` and its carried params.
  file: async (c) => ok(await signedUrl(c, 'file', { id: 7 }, { secret: ({ env }) => env.KEY })),
  // @ts-expect-error: not in `env`
  report: async (c) => ok(await signedUrl(c, 'file', params, { secret: ({ env }) => env.KYE })),
});
