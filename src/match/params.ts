import { CONSTRAINED, isRepeated, type Part, WILDCARD } from '../pattern/part.js';
import { accepts } from '../pattern/regexp.js';
import type { Address } from './address.js';
import type { Match } from './rank.js';

export type Params = Record<string, string>;

const DOT = 46;

/** The decoded params of a match, or `undefined` if one can't be decoded safely. */
export function paramsOf({ route, spans }: Match, { hostname, path }: Address): Params | undefined {
  const params: Params = {};
  if (spans.length === 0) return params;
  const { keys } = route;
  const inHost = route.host?.captures.length ?? 0;
  const hasEscape = path.includes('%');
  for (let position = 0; position < keys.length; position++) {
    const key = keys[position]!;
    const from = spans[position * 2]!;
    const to = spans[position * 2 + 1]!;
    if (from < 0 || !key) continue;
    const text = position < inHost ? hostname : path;
    let value = text.slice(from, to);
    // A normal path has no dot segment, but a part that starts or ends inside a segment can cut one out of it.
    if (hasEscape || (from < to && (text.charCodeAt(from) === DOT || text.charCodeAt(to - 1) === DOT))) {
      if (
        /(?:^|\/|%2F)\.\.?(?:\/|%2F|$)/.test(value) &&
        spansSegments(route.groups.find(({ name }) => name === key)!, value)
      ) {
        return undefined;
      }
      try {
        if (value.includes('%')) value = decodeURIComponent(value);
      } catch {
        return undefined;
      }
    }
    params[key] = value;
  }
  return params;
}

/** A handler is likely to use such a param as a path, where `..` would climb out of its folder. */
function spansSegments(group: Part, value: string): boolean {
  const { kind } = group;
  return (
    kind === WILDCARD || isRepeated(group) || (kind === CONSTRAINED && accepts(group, value.replaceAll('%2F', '/')))
  );
}
