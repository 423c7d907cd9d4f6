/*
 * The ways in which people write a table. Each form rewrites a plain one, and gives Hono its nearest equivalent.
 */

import { number, oneOf, random, word } from './random.ts';
import { plain } from './tables.ts';
import type { BenchRoute, Sample, TableOptions, Values } from './types.ts';

export interface Form {
  label: string;
  apply(routes: BenchRoute[]): BenchRoute[];
  options?: TableOptions;
}

const each = (label: string, rewrite: (route: BenchRoute, all: BenchRoute[]) => BenchRoute): Form => ({
  label,
  apply: (routes) => routes.map((route) => rewrite(route, routes)),
});

const under = (prefix: string, path: string): string => prefix + (prefix && path === '/' ? '' : path);
const sectionOf = ({ path }: BenchRoute): string => path.split('/')[1]!;
const shapeOf = ({ path }: BenchRoute): string => path.replace(/:\w+/g, ':');
const endsInParam = ({ path }: BenchRoute): boolean => /:\w+$/.test(path);

/** The route, with each sample changed, and with more params. */
function resample(route: BenchRoute, params: string[], change: (sample: Sample) => Partial<Sample>): BenchRoute {
  const sample = (): Sample => {
    const base = route.sample();
    const changed = change(base);
    return { ...base, ...changed, params: { ...base.params, ...changed.params } };
  };
  return { ...route, params: [...route.params, ...params], sample };
}

function prefixed(label: string, param: string, prefix: string, hono: string[], pick: () => [string, Values]): Form {
  return each(label, (route) => ({
    ...resample(route, [param], ({ path }) => {
      const [text, params] = pick();
      return { path: under(text, path), params };
    }),
    path: under(prefix, route.path),
    hono: hono.map((pattern) => under(pattern, route.path)),
    template: under(prefix.replace(/\(.*\)/, '').replace(/(.*)\?/, '{$1}'), route.path),
  }));
}

/** Hono has no hosts, so it gets the path alone. */
function atHost(route: BenchRoute, pattern: string, params: string[], pick: () => Partial<Sample>): BenchRoute {
  return { ...resample(route, params, pick), path: `//${pattern}${route.path}`, hono: [route.path] };
}

/** Whether a longer route goes on from this one's last param, or from a literal beside it. */
function hasRoutesBelow(route: BenchRoute, shapes: string[]): boolean {
  const stem = shapeOf(route).slice(0, -1);
  return shapes.some((shape) => shape.startsWith(stem) && shape.includes('/', stem.length));
}

export const FORMS: Record<string, Form> = {
  host: {
    label: 'one route with a host',
    apply: (routes) => [
      ...routes,
      atHost(plain('status', 'GET', '/uptime'), 'status.example.com', [], () => ({ host: 'status.example.com' })),
    ],
  },
  tenant: each('all under `//:tenant.example.com`', (route) =>
    atHost(route, ':tenant.example.com', ['tenant'], () => {
      const tenant = oneOf('acme', 'globex', 'initech') + random(100);
      return { host: `${tenant}.example.com`, params: { tenant } };
    }),
  ),
  hosts: each('a host for each route', (route, all) => {
    const host = `shop${all.indexOf(route)}.example.com`;
    return atHost(route, host, [], () => ({ host }));
  }),
  escapes: each('values such as `caf%C3%A9%201`', ({ name, method, path }) =>
    plain(name, method, path, () => `café ${random(100)}`),
  ),
  digits: each('every param `(\\d+)`', ({ name, method, path }) => ({
    ...plain(name, method, path, number),
    path: path.replace(/:\w+/g, '$&(\\d+)'),
    hono: [path.replace(/:\w+/g, '$&{\\d+}')],
    template: path,
  })),
  locale: prefixed(
    'all under `/:locale(en|de|fr)?`',
    'locale',
    '/:locale(en|de|fr)?',
    ['', '/:locale{(?:en|de|fr)}'],
    () => {
      const locale = oneOf('', 'en', 'de', 'fr');
      return locale ? [`/${locale}`, { locale }] : ['', {}];
    },
  ),
  version: prefixed('all under `/v:version(\\d+)`', 'api', '/v:api(\\d+)', ['/:api{v\\d+}'], () => {
    const api = `${1 + random(3)}`;
    return [`/v${api}`, { api }];
  }),
  words: each('translated sections, `/:section(users|users-de)`', (route) => {
    const section = sectionOf(route);
    if (!/^[\w-]+$/.test(section)) return route;
    const rest = route.path.slice(section.length + 1);
    return {
      ...resample(route, ['section'], ({ path }) => {
        const said = oneOf(section, `${section}-de`);
        return { path: path.replace(section, said), params: { section: said } };
      }),
      path: `/:section(${section}|${section}-de)${rest}`,
      hono: [route.path, `/${section}-de${rest}`],
    };
  }),
  // Hono has no optional suffix, so its handlers get `4.json` as the id.
  formats: each('every route with `{.:format(json|csv)}?`', (route) => ({
    ...resample(route, ['format'], ({ path }) => {
      const format = oneOf('', '', 'json', 'csv');
      return format ? { path: `${path}.${format}`, params: { format } } : {};
    }),
    path: `${route.path}{.:format(json|csv)}?`,
    hono: endsInParam(route) ? [route.path] : ['', '.json', '.csv'].map((format) => route.path + format),
    template: `${route.path}{.:format}`,
  })),
  optional: each('last params optional, `:id?`', (route) =>
    endsInParam(route) ? { ...route, path: `${route.path}?`, hono: [`${route.path}?`] } : route,
  ),
  // Hono has no two params in one segment, so its handlers get the whole file name.
  mixed: each('last params as `:name.:ext`', (route) => {
    if (!endsInParam(route)) return route;
    const withExtension = resample(route, ['ext'], ({ path }) => {
      const ext = oneOf('png', 'tar.gz', 'md');
      return { path: `${path}.${ext}`, params: { ext } };
    });
    return { ...withExtension, path: `${route.path}.:ext`, hono: [route.path] };
  }),
  wildcards: {
    label: 'last params as `:path+`, and a `/*`',
    apply: (routes, shapes = routes.map(shapeOf)) => [
      ...routes.map((route) => {
        if (!endsInParam(route) || hasRoutesBelow(route, shapes)) return route;
        const last = route.params.at(-1)!;
        const deeper = resample(route, [], ({ path, params }) => {
          const more = `/${word()}`.repeat(random(3));
          return { path: path + more, params: { [last]: params[last] + more } };
        });
        return { ...deeper, path: `${route.path}+`, hono: [`${route.path}{.+}`] };
      }),
      { ...plain('rest', 'GET', '/*'), hono: ['/*'], sample: () => ({ path: `/no/${word()}`, params: {} }) },
    ],
  },
};

/** The locale form, where one locale's links have another path. `change` gives it, from a path or a pattern. */
function withLocalPath(locale: string, change: (path: string) => string, routes: BenchRoute[]): BenchRoute[] {
  return FORMS.locale!.apply(routes).map((route) => ({
    ...resample(route, [], ({ path, params }) => (params.locale === locale ? { path: change(path) } : {})),
    localTemplate: { locale, template: change(route.template!.replace('{/:locale}', `/${locale}`)) },
  }));
}

const withoutLocale = (path: string): string => path.slice('/en'.length) || '/';
const inGerman = (path: string): string => path.replace(/^(\/[^/]+\/)(?=\w)/, '$1die-');

/** Forms that differ from the locale form only in their links. */
export const LINK_FORMS: Record<string, Form> = {
  default: {
    label: 'a locale with a default',
    options: { defaults: { locale: 'en' } },
    apply: (routes) => withLocalPath('en', withoutLocale, routes),
  },
  translation: {
    label: 'every path translated',
    options: { localeParam: 'locale' },
    apply: (routes) =>
      withLocalPath('de', inGerman, routes).map((route) => ({ ...route, translations: { de: inGerman(route.path) } })),
  },
};

export function formNamed(name: string | undefined): Form | undefined {
  return name === undefined ? undefined : (FORMS[name] ?? LINK_FORMS[name]);
}
