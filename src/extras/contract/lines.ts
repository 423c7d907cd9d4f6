/*
 * The readers of params and of headers, where each name has one line of text.
 */

import { isRepeated, type Params, type Route } from '../core.js';
import type { Shape } from './shape.js';
import { fromLine } from './text.js';

/** The params that the schema has a use for. A strict schema would refuse the others. */
export function readParams(params: Params, shape: Shape, route: Route): Record<string, unknown> {
  const input: Record<string, unknown> = {};
  for (const name of route.keys) {
    if (!shape.takesOtherFields && !shape.names.has(name)) continue;
    if (Object.hasOwn(params, name)) {
      const value = fromLine(params[name]!, shape, name, (text) => text.split(separatorOf(route, name)));
      if (value !== undefined) input[name] = value;
    } else if (shape.requires(name)) {
      // A link leaves a param out for an empty list, and for `null`.
      const { takesList, takesNull } = shape.field(name);
      if (takesList || takesNull) input[name] = takesList ? [] : null;
    }
  }
  return input;
}

function separatorOf({ groups }: Route, name: string): string {
  const group = groups.find((each) => each.name === name)!;
  return (isRepeated(group) && group.suffix + group.prefix) || '/';
}

/** The schema's output, and as strings the params that it doesn't name. */
export function mergeParams(params: Params, shape: Shape, output: unknown): object {
  let others: Params | undefined;
  for (const name in params) {
    if (shape.names.has(name)) continue;
    others ??= {};
    others[name] = params[name]!;
  }
  return others ? { ...others, ...(output as object) } : (output as object);
}

const splitAtCommas = (text: string): string[] => text.split(',').map((item) => item.trim());

/** The headers that the schema names, spelled as it spells them. An open schema gets the others too, in lower case. */
export function readHeaders(headers: Headers, shape: Shape): Record<string, unknown> {
  const input: Record<string, unknown> = {};
  for (const name of shape.takesOtherFields ? everyName(headers, shape) : shape.names) {
    const text = headers.get(name);
    const value = text === null ? undefined : fromLine(text, shape, name, splitAtCommas);
    if (value !== undefined && name !== '__proto__') input[name] = value;
  }
  return input;
}

function everyName(headers: Headers, { names }: Shape): string[] {
  const named = new Set([...names].map((name) => name.toLowerCase()));
  return [...names, ...[...headers.keys()].filter((name) => !named.has(name))];
}
