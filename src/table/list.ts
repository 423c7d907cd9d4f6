import { infoOf } from '../route/route-info.js';
import type { RouteList } from '../route/route-list.js';
import type { RouteInfo } from '../route/types.js';

export function listRoutes({ byName }: RouteList, prefix = ''): RouteInfo[] {
  const stem = `/${prefix}`.replace(/^\/\//, '/').replace(/\/$/, '');
  // A group that opens with `/` or `.`, such as a format, leaves the segment before it whole.
  const isUnder = (path: string): boolean => path.startsWith(stem) && /^(?:$|\/|\{[/.])/.test(path.slice(stem.length));
  const sortKey = ({ path }: RouteInfo): string => path.replace(/\{\./g, '\0').replace(/\{?\//g, '\x01');
  return [...byName.values()]
    .filter((route) => isUnder(route.text.path))
    .map(infoOf)
    .sort((a, b) => +(sortKey(a) > sortKey(b)) - +(sortKey(a) < sortKey(b)));
}
