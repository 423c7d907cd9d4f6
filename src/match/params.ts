import { isRepeated, type Part, SEGMENT, TEXT } from '../pattern/part.js';
import { accepts } from '../pattern/regexp.js';
import type { Capture, Match } from './match.js';

export type Params = Record<string, string>;

/** The decoded params of a match, or `undefined` if one can't be decoded safely. */
export function paramsOf({ route, last }: Match): Params | undefined {
  return last ? collect(last, route.keys, route.keys.length) : {};
}

/** The params up to a capture, which are the first `count` of `keys`. */
function collect({ part, text, from, to, before }: Capture, keys: string[], count: number): Params | undefined {
  const key = part?.kind === TEXT ? '' : keys[--count];
  const params = before ? collect(before, keys, count) : {};
  if (!params || !key || from < 0) return params;
  const value = text.slice(from, to);
  if (part && climbs(part, value)) return undefined;
  try {
    params[key] = value.includes('%') ? decodeURIComponent(value) : value;
    return params;
  } catch {
    return undefined;
  }
}

/** A handler is likely to use a param of several segments as a path, where `..` would climb out of its folder. */
function climbs(part: Part, value: string): boolean {
  return (
    /(?:^|\/|%2F)\.\.?(?:\/|%2F|$)/.test(value) &&
    (isRepeated(part) || (part.kind !== SEGMENT && accepts(part, value.replaceAll('%2F', '/'))))
  );
}
