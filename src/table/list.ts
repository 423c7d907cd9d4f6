import type { RouteIndex } from './route-index.js';
import { infoOf } from './route-info.js';
import type { RouteInfo } from './types.js';

export function listRoutes(index: RouteIndex, prefix = ''): RouteInfo[] {
  const stem = `/${prefix}`.replace(/^\/\//, '/').replace(/\/$/, '');
  // A group that opens with `/` or `.`, such as a format, leaves the segment before it whole.
  const isUnder = (path: string): boolean => path.startsWith(stem) && /^(?:$|\/|\{[/.])/.test(path.slice(stem.length));
  const sortKey = ({ path }: RouteInfo): string => path.replace(/\{\./g, '\0').replace(/\{?\//g, '\x01');
  return [...index.byName.values()]
    .filter((route) => isUnder(route.text.path))
    .map(infoOf)
    .sort((a, b) => +(sortKey(a) > sortKey(b)) - +(sortKey(a) < sortKey(b)));
}
