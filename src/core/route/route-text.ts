import { describeValue } from '../errors/describe.js';
import { RouteError } from '../errors/route-error.js';

/** Where the routes of a group lie. A piece that isn't there is empty, and the path has no trailing slash. */
export interface Scope {
  readonly host: string;
  readonly path: string;
}

/** A route as it is written, taken apart: `PUT|PATCH //example.com/posts/:id`. */
export interface RouteText extends Scope {
  readonly methods: string;
}

const METHODS = '(?!ANY |ALL )([A-Z][A-Z-]*(?:\\|[A-Z][A-Z-]*)*) +';
/** The host of a route. It ends at the path, which may start inside braces: `{/:lang}?`. */
const HOST = String.raw`//((?:\\.|[^\\/])+?)(?=\{?/|$)`;
const ROUTE_TEXT = new RegExp(`^(?:${METHODS})?(?=[/{])(?:${HOST})?(.*)$`, 's');

/** Reads a route, and puts it in a scope. `name` is for errors. */
export function readRouteText(text: unknown, scope: Scope, name: string): RouteText {
  if (typeof text !== 'string') {
    const problem = `expected text such as 'GET /posts/:id', or an object with that as its \`route\``;
    throw new RouteError('bad-pattern', `Route "${name}": ${problem}, but got ${describeValue(text)}.`);
  }
  const match = ROUTE_TEXT.exec(text);
  if (!match) throw badText(name, text, likelyMistake(text));
  const host = match[2];
  const path = match[3] === '/' ? '' : match[3];
  if (host && scope.host) throw badText(name, text, `its group has the host ${scope.host} already. Leave one out`);
  return { methods: match[1] ?? '', host: host ?? scope.host, path: scope.path + path };
}

/** Reads an old path or a prefix, which have no methods of their own. */
export function readPlace(text: unknown, scope: Scope, name: string): Scope {
  const { methods, host, path } = readRouteText(text, scope, name);
  if (methods) throw badText(name, `${text}`, `a prefix or an old path takes no method. Leave out "${methods}"`);
  return { host, path };
}

/** Reads the prefix of a group, and returns the scope inside it. */
export function readPrefix(prefix: string, scope: Scope, name: string): Scope {
  const { host, path } = readPlace(prefix === '' ? '/' : prefix, scope, name);
  return { host, path: path.replace(/\/$/, '') };
}

/** Whether an old path lies under its entry's groups, as `./about-us` does. What follows the dot is then its own text. */
export function isRelative(was: unknown): boolean {
  return typeof was === 'string' && /^\.[/{]/.test(was);
}

function likelyMistake(text: string): string {
  const [, methods, path = text] = /^(\S.*?) +(\S*)$/.exec(text) ?? [];
  if (/^https?:\/\//.test(path)) return `a route has no scheme. Write ${path.replace(/^https?:/, '')}`;
  if (!/^[/{]/.test(path)) return `a path needs a leading /. Write /${path}`;
  if (/^(?:ANY|ALL|\*)$/i.test(methods ?? '')) return `for any method, name none. Write ${path}`;
  return "methods must be in upper case, joined by |, and followed by a space, as in 'PUT|PATCH /posts/:id'";
}

function badText(name: string, text: string, problem: string): RouteError {
  return new RouteError('bad-pattern', `Route "${name}" (${text}): ${problem}.`);
}
