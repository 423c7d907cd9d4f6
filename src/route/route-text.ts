import { RouteError } from './route-error.js';

/** Where the routes of a group lie. A piece that isn't there is empty, and the path has no slash at its end. */
export interface Scope {
  host: string;
  path: string;
}

/** A route as it is written, `GET //host/path`, taken apart. */
export interface RouteText extends Scope {
  methods: string;
}

const ROUTE_TEXT =
  /^(?:(?!ANY |ALL )([A-Z][A-Z-]*(?:\|[A-Z][A-Z-]*)*) +)?(?=[/{])(?:\/\/((?:\\.|[^\\/])+?)(?=\{?\/|$))?(.*)$/s;

/** Reads a route and puts it in a scope. `name` is for the error. A prefix or an old path `isPlace`, and has no method. */
export function readRouteText(text: unknown, scope: Scope, name: string, isPlace?: boolean): RouteText {
  const [whole, methods = '', host, path] = (typeof text === 'string' && ROUTE_TEXT.exec(text)) || [];
  if (!whole || (isPlace && methods) || (host && scope.host)) {
    const advice =
      isPlace && methods
        ? 'it takes no method'
        : 'give a leading /, at most one //host, and methods in upper case, or none for any method';
    throw new RouteError('bad-pattern', `Route "${name}" (${text}): ${advice}.`);
  }
  return { methods, host: host ?? scope.host, path: scope.path + (path === '/' ? '' : path) };
}

/** Reads the prefix of a group, and returns the scope inside it. */
export function readPrefix(prefix: string, scope: Scope, name: string): Scope {
  const { host, path } = readRouteText(prefix === '' ? '/' : prefix, scope, name, true);
  return { host, path: path.replace(/\/$/, '') };
}

export function spellRouteText({ methods, host, path }: RouteText): string {
  return `${methods && `${methods} `}${host && `//${host}`}${path}`;
}
