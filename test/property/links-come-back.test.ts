import * as fc from 'fast-check';
import { expect, inject, test } from 'vitest';
import { defineRoutes, RouteError } from 'waymark';
import { PLAIN, paramValues, routeLists, STAR, toTable } from './arbitraries.ts';
import { checkCases } from './many-cases.ts';
import { normalPath } from './oracle.ts';

const ORIGIN = 'http://a.example';

/** The params that must come back, or `undefined` if a value is none that a link can hold. */
function expectedParams({ pieces }, given) {
  const expected = {};
  for (const [name, value] of Object.entries(given)) {
    const { prefix = '', suffix = '', modifier = '', regex } = pieces.find((piece) => piece.name === name) ?? {};
    const isRepeated = /[+*]/.test(modifier);
    const items = Array.isArray(value) && (isRepeated || regex === STAR || name === '0') ? value : [value];
    if (value == null || items.length === 0) continue;
    const isText = (item) =>
      typeof item === 'string' ? item.isWellFormed() : typeof item === 'bigint' || Number.isFinite(item);
    if (!items.every(isText)) return undefined;
    expected[name] = items.join((isRepeated && suffix + prefix) || '/');
  }
  return expected;
}

/** The URL that a person would write by hand. */
function naiveUrl({ host, pieces }, params) {
  const path = pieces.map(({ prefix, name, regex, suffix, modifier }) => {
    if (!name) return /[?*]/.test(modifier) ? '' : prefix;
    if (!(name in params)) return '';
    const keepsSlashes = regex !== PLAIN || (/[+*]/.test(modifier) && (suffix + prefix).includes('/'));
    const escaped = encodeURIComponent(params[name]);
    return prefix + (keepsSlashes ? escaped.replaceAll('%2F', '/') : escaped) + suffix;
  });
  const hostname = host.replace(/:(\w+)(?:\(.*\))?|\*/, (_, name = '0') => params[name] ?? '');
  return `${host ? `http://${hostname}` : ORIGIN}${path.join('') || '/'}`;
}

function comesBack(routes, route, url, params) {
  if (!URL.canParse(url) || !/^http:\/\/[\w.-]+\//.test(url)) return false;
  return route.methods.every((method) => {
    const found = routes.findRoute(new URL(url).href, method === '*' ? 'OTHER' : method);
    if (found?.route.name !== route.name) return false;
    // A bare `:name*` that is left out reads as empty, in URLPattern too.
    const names = Object.keys({ ...params, ...found.params });
    return names.every((name) => found.params[name] === (params[name] ?? ''));
  });
}

test('a link comes back or is rejected, and none is rejected that would have come back', async () => {
  const counts = { made: 0, rejected: 0 };
  const values = fc.array(paramValues, { minLength: 5, maxLength: 5 });
  function checkLink(list, routes, [pick, pool, byPosition]) {
    const route = list[pick % list.length];
    const names = routes.listRoutes().find(({ name }) => name === route.name).params;
    const given = Object.fromEntries(names.map((name, at) => [name, pool[at]]));
    const params = expectedParams(route, given);
    let url;
    try {
      url = routes.routeUrl(route.name, byPosition ? pool.slice(0, names.length) : given, { origin: ORIGIN });
    } catch (error) {
      expect(error).toBeInstanceOf(RouteError);
      counts.rejected++;
      const isOptional = (name) => route.pieces.some((piece) => piece.name === name && /[?*]/.test(piece.modifier));
      if (!params || names.some((name) => !(name in params) && !isOptional(name))) return;
      const naive = naiveUrl(route, params);
      const path = naive.replace(/^http:\/\/[^/]*/, '');
      // Rejected by design: a browser would read the first as a host, and would rewrite the second.
      if (path.startsWith('//') || normalPath(path).split('/').length !== path.split('/').length) return;
      expect(comesBack(routes, route, naive, params), `${naive}: ${error.message}`).toBe(false);
      return;
    }
    counts.made++;
    expect(comesBack(routes, route, url, params), url).toBe(true);
    const path = routes.routePath(route.name, given, { allowShadowed: true });
    expect(new URL(path, ORIGIN).origin).toBe(ORIGIN);
  }
  await checkCases(routeLists, fc.tuple(fc.nat(), values, fc.boolean()), (list) => {
    const routes = defineRoutes(toTable(list));
    return (link) => checkLink(list, routes, link);
  });
  expect(Math.min(counts.made, counts.rejected)).toBeGreaterThan(inject('runs').numRuns / 5);
});
