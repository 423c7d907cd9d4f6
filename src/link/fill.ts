import { escapeUnsafe } from '../pattern/normal-path.js';
import { isOptional, isRepeated, type Part, SEGMENT, WILDCARD } from '../pattern/part.js';
import { accepts } from '../pattern/regexp.js';
import { type Route, routeError } from '../route/route.js';
import { textOf } from './value.js';

/** A param of a link: the value that must come back, and how the link spells it. */
type Filling = [value: string, spelling: string];

/** By name. A param that is left out has no entry. */
export type Fillings = Map<string, Filling>;

/** Checks the params of a link one by one. `carried` gives those that the link says nothing about. */
export function readFillings(route: Route, params: object, carried: (name: string) => unknown): Fillings {
  const { groups } = route;
  const byPosition = Array.isArray(params);
  if (typeof params !== 'object' || (byPosition && params.length > groups.length)) {
    throw routeError('bad-param', route, `give params in an object, or an array of at most ${groups.length}`);
  }
  const fillings: Fillings = new Map();
  for (const [position, group] of groups.entries()) {
    const { name } = group;
    let given = (params as Record<string, unknown>)[byPosition ? position : name];
    // Every object inherits a `constructor`, which is no value for `:constructor`.
    if (given === undefined || given === ({} as Record<string, unknown>)[name]) given = carried(name);
    const items = Array.isArray(given) && (isRepeated(group) || group.kind === WILDCARD) ? given : [given];
    if (given != null && items.length) fillings.set(name, toFilling(route, group, items.map(textOf)));
    else if (!isOptional(group)) throw routeError('missing-param', route, `give the param "${name}"`);
  }
  return fillings;
}

function toFilling(route: Route, group: Part, texts: (string | undefined)[]): Filling {
  const refuse = (need: string) => routeError('bad-param', route, `"${group.name}" must ${need}`);
  if (!texts.every((text) => text?.isWellFormed())) throw refuse('be valid text, a finite number or a Date');
  const separator = isRepeated(group) ? group.suffix + group.prefix : '';
  const value = texts.join(separator || '/');
  const spellings = (separator ? value.split(separator) : [value]).map((text) => spell(group, text));
  if (!spellings.includes(undefined)) return [value, spellings.join(separator)];
  // A repeated regex, such as `(\d)+`, can take more than its own regex does. The whole link is matched later anyway.
  if (isRepeated(group)) return [value, keepSlashes(value)];
  throw refuse(`match (${group.source})${group.name === 'format' ? ', as in `formats`' : ''}, not "${value}"`);
}

function keepSlashes(text: string): string {
  return encodeURIComponent(text).replaceAll('%2F', '/');
}

/** A regex sees the path still escaped, so it gets to choose: `(\d+:\d+)` would not take a `%3A`. */
function spell(group: Part, text: string): string | undefined {
  if (group.kind === SEGMENT) return encodeURIComponent(text);
  const spellings = [keepSlashes(text), encodeURIComponent(text), escapeUnsafe(text.replaceAll('%', '%25'))];
  return spellings.find((spelling) => accepts(group, spelling));
}

/** Writes out a pattern. Optional fixed text, such as `{.html}?`, is written only if asked for. */
export function fill(parts: Part[], fillings: Fillings, withOptionalText: boolean): string {
  let text = '';
  for (const part of parts) {
    const filling = fillings.get(part.name);
    if (filling) text += part.prefix + filling[1] + part.suffix;
    else if (!part.name && (withOptionalText || !isOptional(part))) text += part.prefix;
  }
  return text;
}
