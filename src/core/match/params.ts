import { isRepeated, type Part } from '../pattern/part.js';
import { accepts } from '../pattern/regexp.js';
import type { Route } from '../route/route.js';
import type { Match } from './match.js';

export type Params = Record<string, string>;

type ParamRules = Pick<Route, 'pathLikeParams' | 'defaults'>;

/**
 * The decoded params of a match on a path, with the defaults of those that it leaves out. It is `undefined` if one has a bad
 * escape, or if a param of several segments has a `..`.
 */
export function paramsOf({ route, names, values }: Match<ParamRules>, path: string): Params | undefined {
  const asSent: Params = {};
  for (let position = 0; position < values.length; position++) {
    asSent[names[position] as string] = values[position] as string;
  }
  return completeParams(asSent, route, names, values.length > 0 && path.includes('%'));
}

/** The same, from an object that has the values of `names` as they were sent. It changes that object. */
export function completeParams(
  params: Params,
  { pathLikeParams, defaults }: ParamRules,
  names: readonly string[],
  mayHaveEscapes: boolean,
): Params | undefined {
  if (pathLikeParams.length > 0 && leavesFolder(params, pathLikeParams)) return undefined;
  if (mayHaveEscapes && !decode(params, names)) return undefined;
  if (defaults) addDefaults(params, defaults);
  return params;
}

function addDefaults(params: Params, defaults: ReadonlyMap<string, string>): void {
  for (const [name, text] of defaults) if (!Object.hasOwn(params, name)) params[name] = text;
}

/** Decodes the named params in place. It gives `false` if a value has a bad escape. */
function decode(params: Params, names: readonly string[]): boolean {
  try {
    for (const name of names) {
      const value = params[name];
      if (value?.includes('%')) params[name] = decodeURIComponent(value);
    }
    return true;
  } catch {
    return false;
  }
}

const DOT_SEGMENT = /(?:^|\/|%2F)\.\.?(?:\/|%2F|$)/;

/** Whether a param of several segments has a `.` or `..`. A handler may use it as a file's path, which must not leave its folder. */
function leavesFolder(params: Params, pathLikeParams: readonly Part[]): boolean {
  for (const part of pathLikeParams) {
    const value = Object.hasOwn(params, part.name) ? (params[part.name] as string) : '';
    if (DOT_SEGMENT.test(value) && (isRepeated(part) || accepts(part, value.replaceAll('%2F', '/')))) return true;
  }
  return false;
}
