import { infoOf } from '../route/route-info.js';
import type { RouteList } from '../route/route-list.js';
import type { RouteInfo } from '../route/table-types.js';

/** The routes under a path, by whole segments, sorted by path. A translated route is listed once, if any of its paths is there. */
export function listRoutes({ byName }: RouteList, prefix = ''): RouteInfo[] {
  const stem = (prefix.startsWith('/') ? prefix : `/${prefix}`).replace(/\/$/, '');
  return [...byName.values()]
    .filter((route) =>
      [route, ...(route.translations?.byLocale.values() ?? [])].some(({ text }) => isUnder(text.path, stem)),
    )
    .map((route) => ({ route, key: sortKey(route.text.path) }))
    .sort((first, second) => Number(first.key > second.key) - Number(first.key < second.key))
    .map(({ route }) => infoOf(route));
}

/** Braces that open with `/` or `.`, as a format's do, leave the segment before them whole. */
function isUnder(path: string, stem: string): boolean {
  return path.startsWith(stem) && /^(?:$|\/|\{[/.])/.test(path.slice(stem.length));
}

/** A format sorts first, and then a slash, so that `/posts/7` stays with `/posts` and before `/posts-old`. */
function sortKey(path: string): string {
  return path.replaceAll('{.', '\0').replace(/\{?\//g, '\x01');
}
