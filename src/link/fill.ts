import { escapeUnsafe } from '../pattern/normal-path.js';
import { CONSTRAINED, isOptional, isRepeated, type Part, TEXT, WILDCARD } from '../pattern/part.js';
import { accepts } from '../pattern/regexp.js';
import { type Route, routeError } from '../route/route.js';

/** A param of a link: the value that must come back, and how the link spells it. */
export interface Filling {
  value: string;
  spelling: string;
}

/** Checks the params of a link one by one. Those that are left out have no entry. */
export function readFillings(route: Route, params: object): Map<string, Filling> {
  const byPosition = Array.isArray(params);
  if (typeof params !== 'object' || (byPosition && params.length > route.groups.length)) {
    throw routeError('bad-param', route, `give params in an object, or in an array of up to ${route.groups.length}`);
  }
  const fillings = new Map<string, Filling>();
  for (const [position, group] of route.groups.entries()) {
    const given = (params as Record<string, unknown>)[byPosition ? position : group.name];
    // Every object inherits a `constructor`, which is no value for `:constructor`.
    const inherited = typeof given === 'function' && group.name in {};
    const isList = Array.isArray(given) && (isRepeated(group) || group.kind === WILDCARD);
    if (given != null && !inherited && !(isList && given.length === 0)) {
      fillings.set(group.name, toFilling(route, group, isList ? given : [given]));
    } else if (!isOptional(group)) throw routeError('missing-param', route, `give the param "${group.name}"`);
  }
  return fillings;
}

export function isParamValue(value: unknown): boolean {
  return typeof value === 'string' ? value.isWellFormed() : typeof value === 'bigint' || Number.isFinite(value);
}

function toFilling(route: Route, group: Part, items: unknown[]): Filling {
  const texts = items.map((item) => {
    if (isParamValue(item)) return `${item}`;
    throw routeError('bad-param', route, `"${group.name}" must be well-formed text or a finite number`);
  });
  const separator = isRepeated(group) ? group.suffix + group.prefix : '';
  const value = texts.join(separator || '/');
  const spellings = (separator ? value.split(separator) : [value]).map((text) => spell(group, text));
  // A repeated regex, such as `(\d)+`, can take more than its own regex does. The whole link is matched later anyway.
  if (spellings.includes(undefined) && !isRepeated(group)) {
    const option = group.name === 'format' ? ', as in `formats`' : '';
    throw routeError('bad-param', route, `"${group.name}" must match (${group.source})${option}, not "${value}"`);
  }
  return { value, spelling: spellings.includes(undefined) ? keepSlashes(value) : spellings.join(separator) };
}

function keepSlashes(text: string): string {
  return encodeURIComponent(text).replaceAll('%2F', '/');
}

/** A regex sees the path still escaped, so it gets to choose: `(\d+:\d+)` would not take a `%3A`. */
function spell(group: Part, text: string): string | undefined {
  if (group.kind === WILDCARD) return keepSlashes(text);
  if (group.kind !== CONSTRAINED) return encodeURIComponent(text);
  const spellings = [keepSlashes(text), encodeURIComponent(text), escapeUnsafe(text.replaceAll('%', '%25'))];
  return spellings.find((spelling) => accepts(group, spelling));
}

/** Writes out a pattern. Optional fixed text, such as `{.html}?`, is written only if asked for. */
export function fill(parts: Part[], fillings: Map<string, Filling>, withOptionalText: boolean): string {
  let text = '';
  for (const part of parts) {
    const filling = fillings.get(part.name);
    if (filling) text += part.prefix + filling.spelling + part.suffix;
    else if (part.kind === TEXT && (withOptionalText || !isOptional(part))) text += part.prefix;
  }
  return text;
}
