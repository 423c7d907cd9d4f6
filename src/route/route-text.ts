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

/** Reads a route and puts it in a scope. `name` is for the error. */
export function readRouteText(text: unknown, scope: Scope, name: string): RouteText {
  const pieces = typeof text === 'string' && ROUTE_TEXT.exec(text);
  if (!pieces || (pieces[2] && scope.host)) {
    throw new RouteError(
      'bad-pattern',
      `Route "${name}" (${text}): write 'GET|PUT /path' in upper case, or '/path' for any method, with a leading / and one //host at most.`,
    );
  }
  const path = pieces[3] === '/' ? '' : pieces[3];
  return { methods: pieces[1] ?? '', host: pieces[2] ?? scope.host, path: scope.path + path };
}

/** Reads the prefix of a group, and returns the scope inside it. */
export function readPrefix(prefix: string, scope: Scope, name: string): Scope {
  const { methods, host, path } = readRouteText(prefix === '' ? '/' : prefix, scope, name);
  if (methods) throw new RouteError('bad-pattern', `Route "${name}" (${prefix}): a prefix takes no method.`);
  return { host, path: path.replace(/\/$/, '') };
}

export function spellRouteText({ methods, host, path }: RouteText): string {
  return `${methods && `${methods} `}${host && `//${host}`}${path}`;
}
