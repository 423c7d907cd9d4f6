import { isRepeated, type Part } from '../pattern/part.js';
import { accepts } from '../pattern/regexp.js';
import type { Route } from '../route/route.js';
import type { Match } from './match.js';

export type Params = Record<string, string>;

/**
 * The decoded params of a match on a path, with the defaults of those that it leaves out. It is `undefined` if one has a bad
 * escape, or if a param of several segments has a `..`.
 */
export function paramsOf(match: Match<Pick<Route, 'pathLikeParams' | 'defaults'>>, path: string): Params | undefined {
  const params = paramsInPath(match, path);
  const { defaults } = match.route;
  if (params && defaults) for (const [name, text] of defaults) if (!Object.hasOwn(params, name)) params[name] = text;
  return params;
}

function paramsInPath(
  { route, names, values }: Match<Pick<Route, 'pathLikeParams'>>,
  path: string,
): Params | undefined {
  const params: Params = {};
  if (values.length === 0) return params;
  for (let position = 0; position < values.length; position++) {
    params[names[position] as string] = values[position] as string;
  }
  for (const part of route.pathLikeParams) {
    if (Object.hasOwn(params, part.name) && hasDotSegment(part, params[part.name] as string)) return undefined;
  }
  return path.includes('%') ? decoded(params, names) : params;
}

function decoded(params: Params, names: readonly string[]): Params | undefined {
  try {
    for (const name of names) {
      const value = params[name];
      if (value?.includes('%')) params[name] = decodeURIComponent(value);
    }
    return params;
  } catch {
    return undefined;
  }
}

const DOT_SEGMENT = /(?:^|\/|%2F)\.\.?(?:\/|%2F|$)/;

/** Whether a param of several segments has a `.` or `..`. A handler may use it as a file's path, which must not leave its folder. */
function hasDotSegment(part: Part, value: string): boolean {
  return DOT_SEGMENT.test(value) && (isRepeated(part) || accepts(part, value.replaceAll('%2F', '/')));
}
