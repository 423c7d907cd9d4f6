/* GitHub's table, where every route has three zod schemas of its own. `COPIES=10` repeats it under `/v0` to `/v9`. */

import { defineRoutes, type RouteDefinition } from 'waymark';
import * as z from 'zod';
import { githubRoutes } from '../test/support/github.ts';

const User = z.object({ id: z.int(), login: z.string() }).meta({ id: 'User' });

function define(method: string, path: string): RouteDefinition {
  const params = Object.fromEntries((path.match(/(?<=:)[\w-]+/g) ?? []).map((name) => [name, z.string()]));
  const input =
    method === 'GET'
      ? { query: z.object({ page: z.int().default(1), sort: z.enum(['new', 'old']).optional() }) }
      : { body: z.object({ title: z.string(), labels: z.array(z.string()) }) };
  const output = z.object({ id: z.int(), title: z.string(), owner: User });
  return { route: `${method} ${path}`, params: z.object(params), ...input, responses: { 200: output } };
}

const copies = Number(process.env.COPIES ?? 1);
const prefixes = copies === 1 ? [''] : Array.from({ length: copies }, (_, copy) => `/v${copy}`);
const entries = prefixes.flatMap((prefix) =>
  githubRoutes().map(({ name, method, path }) => [prefix.slice(1) + name, define(method, prefix + path)]),
);

export const routes = defineRoutes(Object.fromEntries(entries));
