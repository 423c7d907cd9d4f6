/* The app that `page.test.ts` looks at: GitHub's table, routes to send requests to, and text that tries to be markup. */

import { csrf } from 'hono/csrf';
import { secureHeaders } from 'hono/secure-headers';
import { createRouter, defineRoutes, group, HttpError, resource, withMiddleware } from 'waymark';
import { media, validator } from 'waymark/contract';
import { debugRoutes } from 'waymark/debug';
import { fromHono } from 'waymark/hono';
import * as z from 'zod';
import { githubRoutes } from '../../support/github.ts';

const table = {
  ...Object.fromEntries(githubRoutes().map(({ name, method, path }) => [name, `${method} ${path}`])),
  'demo.numbered': 'GET /demo/:id(\\d+)',
  'demo.show': { route: 'GET /demo/:id', doc: '</p><img src=x onerror=alert(1)>' },
  'demo.remove': 'DELETE /demo/:id',
  'demo."><img src=x>': '/demo/*',
};
const handlers = Object.fromEntries(Object.keys(table).map((name) => [name, () => new Response(name)]));

const github = createRouter(defineRoutes(table), handlers, { use: [debugRoutes({ allow: () => true })] });

const Post = z.object({ id: z.int(), title: z.string(), tags: z.array(z.string()) }).meta({ id: 'Post' });
const NewPost = z.object({ title: z.string().min(1).max(80), tags: z.array(z.string()).default([]) });

const blogRoutes = defineRoutes(
  {
    posts: resource('/posts', {
      only: ['index', 'store', 'show', 'destroy'],
      actions: {
        index: {
          doc: 'The newest first',
          query: z.object({ page: z.int().default(1) }),
          responses: { 200: z.array(Post) },
        },
        store: { doc: 'Publishes a post', body: NewPost, responses: { 201: Post } },
        show: { was: '/articles/:id', params: z.object({ id: z.int() }), responses: { 200: Post } },
        destroy: { responses: { 204: null } },
      },
    }),
    about: { route: 'GET /:lang(en|de)?/about', translations: { de: '/:lang(en|de)?/ueber-uns' } },
    trials: group('/trials', {
      markup: {
        route: 'GET /markup',
        query: z.object({ '<img src=x>': z.string().describe('<img src=y>').optional() }),
      },
      upload: { route: 'POST /upload', body: z.object({ file: z.file(), about: z.object({ rank: z.int() }) }) },
      photo: { route: 'PUT /photo', body: media('image/*') },
      profile: { route: 'POST /profile', body: z.object({ about: z.object({ photo: z.file() }) }) },
      endless: 'GET /endless',
      events: 'GET /events',
      cookie: 'GET /cookie',
      image: 'GET /image',
      away: 'GET /away',
      elsewhere: 'GET //other.localhost/elsewhere',
    }),
  },
  { base: '/blog', localeParam: 'lang', defaults: { lang: 'en' } },
);

function signedIn(c, next) {
  if (c.request.headers.get('authorization') !== 'Bearer let-me-in') throw new HttpError(401);
  return next();
}

const post = { id: 7, title: 'Hello', tags: [] };
const bytes = (text) => new TextEncoder().encode(text);

// The inspector lies inside middleware that replaces its policy, and is let in by a key in the query.
const blog = createRouter(
  blogRoutes,
  {
    posts: {
      index: ({ reply, query }) => reply(200, [{ ...post, id: query.page }]),
      store: withMiddleware([signedIn], ({ reply, body }) => reply(201, { ...post, ...body })),
      show: ({ reply }) => reply(200, post),
      destroy: withMiddleware([signedIn], ({ reply }) => reply(204)),
    },
    about: ({ params }) => new Response(params.lang),
    trials: {
      markup: () =>
        new Response('<img src=x onerror=alert(1)>', {
          headers: { 'content-type': 'text/html', 'x-a': '<img src=x>' },
        }),
      upload: async ({ body }) => Response.json([await body.file.text(), body.about]),
      photo: async ({ body }) => Response.json([body.type, await body.text()]),
      profile: async ({ body }) => Response.json([await body.about.photo.text()]),
      endless: () => new Response(new ReadableStream({ pull: (stream) => stream.enqueue(bytes('x'.repeat(9999))) })),
      events: (c) => {
        const { readable, writable } = new TransformStream();
        const writer = writable.getWriter();
        writer.write(bytes('data: first\n\n'));
        c.waitUntil(scheduler.wait(25_000).then(() => writer.close()));
        return new Response(readable, { headers: { 'content-type': 'text/event-stream' } });
      },
      cookie: ({ request }) => Response.json({ cookie: request.headers.get('cookie') }),
      image: () => new Response(new Uint8Array([137, 80, 0, 0])),
      away: ({ url }) => Response.redirect(`http://other.localhost:${url.port}/blog/trials/elsewhere`),
      elsewhere: () => new Response('elsewhere'),
    },
  },
  {
    validate: validator(),
    use: [
      fromHono(secureHeaders({ contentSecurityPolicy: { defaultSrc: ["'self'"] } }), csrf()),
      debugRoutes({ allow: (c) => c.url.searchParams.get('key') === 'open' }),
    ],
  },
);

export default {
  fetch: (request, ...rest) =>
    (new URL(request.url).pathname.startsWith('/blog') ? blog : github).fetch(request, ...rest),
};
