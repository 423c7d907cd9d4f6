/* Times one OpenAPI document for GitHub's table, where every route has zod schemas of its own. Run it after a build. */

import { defineRoutes, type RouteDefinition } from 'waymark';
import { openApi } from 'waymark/openapi';
import * as z from 'zod';
import { githubRoutes } from '../test/support/github.ts';

const User = z.object({ id: z.int(), login: z.string() }).meta({ id: 'User' });

function define(method: string, path: string): RouteDefinition {
  const params = Object.fromEntries((path.match(/(?<=:)[\w-]+/g) ?? []).map((name) => [name, z.string()]));
  const input =
    method === 'GET'
      ? { query: z.object({ page: z.int().default(1), sort: z.enum(['new', 'old']).optional() }) }
      : { body: z.object({ title: z.string(), labels: z.array(z.string()) }) };
  const answer = z.object({ id: z.int(), title: z.string(), owner: User });
  return { route: `${method} ${path}`, params: z.object(params), ...input, responses: { 200: answer } };
}

const all = githubRoutes();
const routes = defineRoutes(Object.fromEntries(all.map(({ name, method, path }) => [name, define(method, path)])));

// The first call converts every schema, and the second finds them converted.
for (const call of ['first', 'second']) {
  const [started, cpuBefore] = [performance.now(), process.cpuUsage()];
  const { length } = JSON.stringify(openApi(routes, { info: { title: 'GitHub', version: '1' } }));
  const { user, system } = process.cpuUsage(cpuBefore);
  const times = `${Math.round(performance.now() - started)} ms, ${Math.round((user + system) / 1000)} ms of CPU`;
  console.log(`${call} call: ${all.length} routes, ${length} characters, ${times}`);
}
