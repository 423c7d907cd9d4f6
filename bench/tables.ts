/*
 * The route tables in their plain form, and the requests for them.
 */

import { githubRoutes } from '../test/support/github.ts';
import { number, oneOf, random, word } from './random.ts';
import type { BenchRequest, BenchRoute, Job } from './types.ts';

/** A route of literals and whole-segment params. */
export function plain(name: string, method: string, path: string, value = usualValue): BenchRoute {
  // As keys, the names are interned, as those in a handler's source would be.
  const names = Object.keys(Object.fromEntries([...path.matchAll(/:(\w+)/g)].map(([, param]) => [param, 0])));
  const sample = () => {
    const params = Object.fromEntries(names.map((param) => [param, value(param)]));
    return { path: path.replace(/:(\w+)/g, (_, param) => encodeURIComponent(params[param]!)), params };
  };
  return { name, method, path, params: names, sample };
}

function usualValue(param: string): string {
  return /id$|number$/.test(param) ? number() : word();
}

const REST = `GET /, GET /health, POST /login, POST /logout, GET /search, GET /users, POST /users, GET /users/:id,
  PATCH /users/:id, DELETE /users/:id, GET /users/:id/posts, GET /posts, POST /posts, GET /posts/:slug, PUT /posts/:slug,
  DELETE /posts/:slug, GET /posts/:slug/comments, POST /posts/:slug/comments, GET /posts/:slug/comments/:id,
  DELETE /posts/:slug/comments/:id`.split(/,\s+/);

/** Only whole-segment params, which every peer can hold. Literals come first, for the peers that go by order. */
function github(prefix = ''): BenchRoute[] {
  const shape = ({ path }: BenchRoute) => path.replace(/:\w+/g, '\uffff');
  return githubRoutes()
    .filter(({ path }) => !path.includes('...'))
    .map(({ name, method, path }) =>
      plain(prefix + name, method, prefix + path.replace(/:[\w-]+/g, (param) => param.replaceAll('-', '_'))),
    )
    .sort((a, b) => (shape(a) < shape(b) ? -1 : +(shape(a) > shape(b))));
}

const hostile =
  (path: string, unit: string) =>
  (length = 0): BenchRoute[] => [
    { ...plain('hostile', 'GET', path), sample: () => ({ path: `/${unit.repeat(length / unit.length)}`, params: {} }) },
  ];

export const TABLES: Record<string, (length?: number) => BenchRoute[]> = {
  rest: () => REST.map((route) => plain(route, ...(route.split(' ') as [string, string]))),
  github: () => github(),
  tenfold: () => Array.from({ length: 10 }, (_, copy) => github(`/v${copy}`)).flat(),
  dashes: hostile('/:a-:b-:c/x', '-'),
  wildcards: hostile('/*/*/*/*/x', 'a/'),
  repeats: hostile('/{:a}+{-:b}*/x', '-'),
};

/** Shuffled requests over all routes. */
export function requestsFor(routes: BenchRoute[], { miss, length, count = 1000 }: Partial<Job> = {}): BenchRequest[] {
  if (length) return [{ route: routes[0]!, ...routes[0]!.sample() }];
  const requests = Array.from({ length: Math.max(routes.length, count) }, (_, at) => {
    const route = routes[at % routes.length]!;
    const { path, ...sample } = route.sample();
    const asked = miss ? oneOf(`/${word()}`, `${path}/no/${word()}/here`) : path;
    return { route, ...sample, path: asked, order: random(2 ** 30) };
  });
  return requests.sort((a, b) => a.order - b.order);
}
