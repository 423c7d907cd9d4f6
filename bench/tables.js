/*
 * The route tables, and the requests for them. A route is `{ name, method, path, params }`; `hono` holds Hono's
 * spellings where they differ, and `sample` makes a request's params.
 */

import { githubRoutes } from '../test/support/github.js';

let seed = 1;
function random(below) {
  seed = (seed * 48_271) % 2_147_483_647;
  return seed % below;
}

const WORDS = ['octocat', 'hello-world', 'main', 'v2', 'Spoon_Knife', 'documentation', 'x', 'release-2026'];
const number = () => `${1 + random(10 ** (1 + random(7)))}`;
const word = () => WORDS[random(WORDS.length)] + random(100);
const oneOf = (...choices) => choices[random(choices.length)];
const fill = (path, params) => path.replace(/:(\w+)/g, (_, name) => params[name]);

function plain(name, method, path) {
  // As keys, the names are interned, as those in a handler's source would be.
  const params = Object.keys(Object.fromEntries([...path.matchAll(/:(\w+)/g)].map(([, param]) => [param])));
  const sample = () => {
    const values = Object.fromEntries(params.map((param) => [param, /id$|number$/.test(param) ? number() : word()]));
    return [fill(path, values), values];
  };
  return { name, method, path, params, sample };
}

const REST = [
  ...[
    'GET /',
    'GET /health',
    'POST /login',
    'POST /logout',
    'GET /search',
    'GET /users',
    'POST /users',
    'GET /users/:id',
  ],
  ...['PATCH /users/:id', 'DELETE /users/:id', 'GET /users/:id/posts', 'GET /posts', 'POST /posts', 'GET /posts/:slug'],
  ...['PUT /posts/:slug', 'DELETE /posts/:slug', 'GET /posts/:slug/comments', 'POST /posts/:slug/comments'],
  ...['GET /posts/:slug/comments/:id', 'DELETE /posts/:slug/comments/:id'],
];

/** Only whole-segment params, which every peer can hold. Literals come first, for the peers that go by order. */
function github(prefix = '') {
  const shape = ({ path }) => path.replace(/:\w+/g, '\uffff');
  return githubRoutes()
    .filter(({ path }) => !path.includes('...'))
    .map(({ name, method, path }) =>
      plain(prefix + name, method, prefix + path.replace(/:[\w-]+/g, (param) => param.replaceAll('-', '_'))),
    )
    .sort((a, b) => (shape(a) < shape(b) ? -1 : +(shape(a) > shape(b))));
}

const SECTIONS = ['users', 'posts', 'files', 'teams', 'orders', 'images', 'reports', 'invoices', 'tags', 'projects'];

/** Ten routes of one form. `sample` gives the rest of a path, and its params. */
function sections(path, hono, params, sample) {
  return SECTIONS.map((name) => ({
    name,
    method: 'GET',
    path: `/${name}${path}`,
    hono: [`/${name}${hono}`],
    params,
    sample() {
      const [rest, values] = sample();
      return [`/${name}${rest}`, values];
    },
  }));
}

const filled = (path, values) => [fill(path, values), values];

/** What `resource(path, { formats })` makes. Hono has no optional suffix, so its handlers get `4.json` as the id. */
function withFormats(section) {
  const actions = ['GET ', 'GET /create', 'POST ', 'GET /:id', 'GET /:id/edit', 'PUT /:id', 'DELETE /:id'];
  return actions.map((action) => {
    const [method, rest] = action.split(' ');
    const route = plain(`${section} ${action}`, method, `/${section}${rest}`);
    return {
      ...route,
      path: `${route.path}{.:format(json|csv)}?`,
      hono: route.path.endsWith(':id') ? [route.path] : ['', '.json', '.csv'].map((format) => route.path + format),
      params: [...route.params, 'format'],
      sample() {
        const [[path, values], format] = [route.sample(), oneOf('', '', 'json', 'csv')];
        return format ? [`${path}.${format}`, { ...values, format }] : [path, values];
      },
    };
  });
}

const hostile = (path, unit, length) => [
  { ...plain('hostile', 'GET', path), miss: `/${unit.repeat(length / unit.length)}` },
];

export const TABLES = {
  rest: () => REST.map((route) => plain(route, ...route.split(' '))),
  github: () => github(),
  tenfold: () => Array.from({ length: 10 }, (_, copy) => github(`/v${copy}`)).flat(),
  digits: () => sections('/:id(\\d+)', '/:id{\\d+}', ['id'], () => filled('/:id', { id: number() })),
  optional: () => sections('/:id?', '/:id?', ['id'], () => oneOf(['', {}], filled('/:id', { id: word() }))),
  repeated: () =>
    sections('/:path+', '/:path{.+}', ['path'], () =>
      filled('/:path', { path: Array.from({ length: 1 + random(4) }, word).join('/') }),
    ),
  // Hono has no two params in one segment, so its handlers get the whole file name.
  mixed: () =>
    sections('/:name.:ext', '/:name{[^/]+\\.[^/]+}', ['name', 'ext'], () =>
      filled('/:name.:ext', { name: word(), ext: oneOf('png', 'tar.gz', 'md') }),
    ),
  formats: () => SECTIONS.slice(0, 3).flatMap(withFormats),
  dashes: (length) => hostile('/:a-:b-:c/x', '-', length),
  wildcards: (length) => hostile('/*/*/*/*/x', 'a/', length),
  repeats: (length) => hostile('/{:a}+{-:b}*/x', '-', length),
};

/** Shuffled requests over all routes: `{ route, path, params }`. With `miss`, each path is one that no route has. */
export function requestsFor(routes, { miss, count = 2000 } = {}) {
  if (routes[0].miss) return [{ route: routes[0], path: routes[0].miss }];
  const requests = Array.from({ length: Math.max(routes.length, count) }, (_, at) => {
    const route = routes[at % routes.length];
    const [path, params] = route.sample();
    return {
      route,
      path: miss ? oneOf(`/${word()}`, `${path}/no/${word()}/here`) : path,
      params,
      order: random(2 ** 30),
    };
  });
  return requests.sort((a, b) => a.order - b.order);
}
