/*
 * The app that bodies.test.ts serves on each runtime.
 */

import * as v from 'valibot';
import { createRouter, defineRoutes, HttpError } from 'waymark';
import { media, validator } from 'waymark/contract';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod/v3';

const down = () => Promise.reject(new HttpError(503));
const downLater = () => new Promise((resolve) => setTimeout(resolve, 5)).then(down);
const downAtOnce = () => {
  throw new HttpError(503);
};
const same = (value) => value;

/** Each takes a string, and calls a service that is down. */
const FAILING = {
  refine: z.string().refine(async () => {
    throw new HttpError(503);
  }),
  superRefine: z.string().superRefine(down),
  twoRefinements: z.string().refine(downLater).refine(down),
  transform: z.string().transform(down).pipe(z.string()),
  refinedTransform: z.transform(down).refine(same),
  preprocess: z.preprocess(down, z.string()),
  codec: z.codec(z.string(), z.string(), { decode: down, encode: same }).refine(same),
  custom: z.custom(down),
  nested: z.lazy(() => z.union([z.number(), z.string().refine(down).optional()])),
  mini: mini.string().check(mini.refine(down)),
  miniTransform: mini.pipe(mini.string(), mini.transform(down)),
  zod3: z3.string().refine(down),
  zod3Transform: z3.string().transform(down),
  besideThrow: z.string().refine(downLater).and(z.string().transform(downAtOnce)),
  zod3Fields: z3.preprocess(
    (a) => ({ a, b: a }),
    z3.object({ a: z3.string().refine(downLater), b: z3.string().refine(down) }),
  ),
  zod3Lazy: z3.lazy(() => z3.string().refine(downLater).and(z3.preprocess(downAtOnce, z3.string()))),
  valibot: v.pipeAsync(v.string(), v.checkAsync(down)),
};

const table = {
  home: 'GET /',
  form: { route: 'POST /form', body: z.object({ title: z.string(), public: z.boolean() }) },
  rows: { route: 'POST /rows', body: z.array(z.object({ a: z.string(), b: z.string() })) },
  upload: { route: 'POST /upload', body: z.object({ note: z.string(), f: z.file() }), maxBodyBytes: 11_000_000 },
  file: { route: 'POST /file', body: media('text/plain') },
  reread: { route: 'POST /reread/:method', body: z.unknown() },
  inList: { route: 'POST /in-list', body: z.object({ rows: z.array(z.object({ a: z.string().transform(down) })) }) },
};
const handlers = {
  home: () => Response.json(Object.keys(FAILING)),
  form: ({ body }) => Response.json(body),
  rows: () => new Response(),
  upload: ({ body: { note, f } }) => Response.json([note, f.name, f.type, f.size]),
  file: ({ body }) => new Response(body),
  reread: async ({ request, params }) => Response.json(await request[params.method]()),
  inList: () => new Response(),
};
for (const [name, schema] of Object.entries(FAILING)) {
  table[`${name}Input`] = { route: `POST /input/${name}`, body: schema };
  handlers[`${name}Input`] = () => new Response();
  table[`${name}Reply`] = { route: `GET /reply/${name}`, responses: { 200: schema } };
  handlers[`${name}Reply`] = ({ reply }) => reply(200, 'a');
}

const onError = (error) => new Response(error.message, { status: 500 });
export default createRouter(defineRoutes(table), handlers, { validate: validator(), onError });
