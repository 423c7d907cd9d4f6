import { afterEach, expect, test, vi } from 'vitest';
import { defineRoutes, resource } from 'waymark';

/** Each form gives route `n` and a URL for it. Numbers have one length, so a larger table has no longer paths. */
const FORMS = {
  plain: (n) => [`/s${n}/:id`, `/s${n}/7`],
  digits: (n) => [`/repos/:id(\\d+)/s${n}/:n(\\d+)`, `/repos/1/s${n}/2`],
  locale: (n) => [`/:lang(en|de)?/s${n}/:id`, `/de/s${n}/7`],
  'two optional params': (n) => [`/:a?/:b?/s${n}`, `/x/s${n}`],
  version: (n) => [`/v:version(\\d+)/s${n}`, `/v2/s${n}`],
  mixed: (n) => [`/:from-:to/s${n}/:name.:ext`, `/a-b/s${n}/c.d`],
  suffix: (n) => [`/files/:name.e${n}`, `/files/a.e${n}`],
  prefix: (n) => [`/u/s${n}-:id`, `/u/s${n}-7`],
  words: (n) => [`/:section(s${n}|t${n})/:id`, `/t${n}/7`],
  'a wildcard first': (n) => [`/:path+/-/s${n}`, `/a/b/-/s${n}`],
  'a wildcard last': (n) => [`/s${n}/*`, `/s${n}/a/b`],
  'a regex with slashes': (n) => [`/:date(\\d+/\\d+)/s${n}`, `/2026/12/s${n}`],
  'optional text': (n) => [`{/api}?/s${n}{/}?`, `/api/s${n}/`],
  formats: (n) => [resource(`/s${n}`, { formats: ['json', 'csv'] }), `/s${n}/7.json`],
  tenants: (n) => [`//:tenant.example.com/s${n}`, `https://acme.example.com/s${n}`],
  hosts: (n) => [`//s${n}.example.com/`, `https://s${n}.example.com/`],
  'tenants of many hosts': (n) => [`//:tenant.s${n}.com/`, `https://acme.s${n}.com/`],
  'wildcard hosts': (n) => [`//*.s${n}.com/`, `https://a.b.s${n}.com/`],
};

afterEach(() => vi.restoreAllMocks());

/** How often the work looks at a text, which no search can do without. */
function looksTaken(work) {
  work();
  const spies = [
    vi.spyOn(RegExp.prototype, 'test'),
    ...['charCodeAt', 'startsWith', 'indexOf'].map((name) => vi.spyOn(String.prototype, name)),
  ];
  work();
  const counts = spies.map((spy) => spy.mock.calls.length);
  vi.restoreAllMocks();
  return counts.reduce((sum, count) => sum + count);
}

function costs(form, size) {
  const numbers = Array.from({ length: size }, (_, n) => `${n}`.padStart(4, '0'));
  const { findRoute, routePath } = defineRoutes(Object.fromEntries(numbers.map((n) => [`r${n}`, form(n)[0]])));
  const url = form(numbers.at(-1))[1];
  const { route, params } = findRoute(url);
  expect(route.name).toContain(numbers.at(-1));
  return [() => findRoute(url), () => findRoute(url, 'TRACE'), () => routePath(route.name, params)].map(looksTaken);
}

test.each(Object.keys(FORMS))('with %s, 100 times the routes cost a lookup or a link only the deeper walk', (name) => {
  const [few, many] = [20, 2000].map((size) => costs(FORMS[name], size));
  expect(few[0]).toBeGreaterThan(3);
  for (const [work, looks] of many.entries()) expect(looks).toBeLessThanOrEqual(few[work] * 1.5 + 4);
});
