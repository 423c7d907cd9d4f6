/*
 * How most routes do without the parser at start-up. A path is simple if its segments are normalized text or one plain param,
 * as in `/posts/:id/edit`. It can't be wrong, so it is parsed on first use. Most other paths are simple after a prefix
 * that many share, and that prefix is parsed once:
 *
 *   /:lang(en|de)?/posts/:id   →   the prefix /:lang(en|de)?   and the simple rest /posts/:id
 */

import { intern, memoized } from '../pattern/memoized.js';
import { hostnameOf } from '../pattern/normalize-host.js';
import { parsePattern } from '../pattern/parse.js';
import type { Part } from '../pattern/part.js';
import type { Scope } from './route-text.js';

/** The parser takes 128 parts. These are as many segments, and as many parts in a prefix, as surely stay within that. */
const SIMPLE_SEGMENTS = /^(?:\/(?:[\w~-][\w.~-]*|:[A-Za-z]\w*)){1,64}$/;
const MAX_PREFIX_PARTS = 60;

const NAME_USED_TWICE = /(:\w+)\/.*\1\b/;

/** Stands for the rest of the path, so that a prefix is read as it would be with a segment after it. */
export const ANY_REST = '/-';

/** A host, or the start of a path, or both. Its `path` ends in `ANY_REST`. */
export interface Prefix {
  readonly host: readonly Part[] | undefined;
  readonly path: readonly Part[];
  readonly params: readonly Part[];
}

export function isSimplePath(path: string): boolean {
  if (path === '/') return true;
  const hasSeveralParams = path.indexOf(':') !== path.lastIndexOf(':');
  return SIMPLE_SEGMENTS.test(path) && !(hasSeveralParams && NAME_USED_TWICE.test(path));
}

/** The names in a simple path, without the parts, which for a thousand routes would take half as much heap again. */
export function namesInSimplePath(path: string): string[] {
  return path
    .split('/')
    .filter((segment) => segment[0] === ':')
    .map((segment) => intern(segment.slice(1)));
}

/** A pattern as a prefix and a simple rest, if it is surely valid and can be divided so. */
export function splitPrefix({ host, path }: Scope): { prefix: Prefix; rest: string } | undefined {
  const end = Math.max(path.lastIndexOf(')'), path.lastIndexOf('?')) + 1;
  const rest = path.slice(end);
  if (rest === '/' || host.includes(' ') || !isSimplePath(rest)) return undefined;
  const prefix = prefixOf(`${path.slice(0, end)} ${host}`);
  return prefix && !prefix.params.some(({ name }) => rest.includes(`:${name}`)) ? { prefix, rest } : undefined;
}

/** By its path, a space, and its host. */
const prefixOf = /* @__PURE__ */ memoized((key) => {
  const space = key.lastIndexOf(' ');
  return parsePrefix(key.slice(space + 1), key.slice(0, space));
});

function parsePrefix(hostText: string, pathText: string): Prefix | false {
  try {
    const host = parseHost(hostText);
    const path = parsePattern(pathText + ANY_REST, '/', host);
    return path.length <= MAX_PREFIX_PARTS && { host, path, params: paramsIn(host, path) };
  } catch {
    // The whole pattern is then parsed, and the error names its route.
    return false;
  }
}

/** A literal host is written as a request's will be, so that `127.1` is `127.0.0.1`. */
export function parseHost(text: string): Part[] | undefined {
  if (!text) return undefined;
  const literal = /^[\w.-]+$/.test(text) ? hostnameOf(`http://${text}`) : '';
  // `example.com.` is `example.com`.
  return parsePattern(literal || text.replace(/\b\.$/, ''), '.');
}

/** The parts that are params: the host's, and then the path's. */
export function paramsIn(host: readonly Part[] | undefined, path: readonly Part[]): Part[] {
  return [...(host ?? []), ...path].filter((part) => part.name);
}
