/*
 * From a pattern to OpenAPI's templates, which have no optional parts, no regexes and no wildcards.
 */

import { isOptional, isRepeated, type Part } from '../core/pattern/part.js';
import type { Route } from '../core/route/route.js';
import { freeName, groupBy, type Json } from '../schema/json.js';
import type { Server } from './types.js';

/** Up to here every choice of optional params is written out, which makes 32 paths. */
const MAX_FREE_OPTIONALS = 5;

/**
 * The ways to write a pattern: each lists the parts that it has, and the barest is first.
 * Past the limit, a param is there only with all those before it.
 */
export function unfold(parts: readonly Part[], withOptionalText = false): Part[][] {
  const optional = parts.filter((part) => part.name && isOptional(part));
  const choices =
    optional.length > MAX_FREE_OPTIONALS
      ? [[], ...optional.map((_, last) => optional.slice(0, last + 1))]
      : Array.from({ length: 2 ** optional.length }, (_, bits) => optional.filter((_, at) => bits & (1 << at)));
  return choices.map((choice) =>
    parts.filter((part) => !isOptional(part) || (part.name ? choice.includes(part) : withOptionalText)),
  );
}

export function writeTemplate(parts: readonly Part[], writeParam: (part: Part) => string): string {
  return parts
    .map((part) => (part.kind === 'text' ? part.prefix : `${part.prefix}{${writeParam(part)}}${part.suffix}`))
    .join('');
}

/** What the document calls each param of a route. Tools make identifiers of them, so `0` and `größe` won't do. */
export function paramNames({ params }: Route): Map<Part, string> {
  const taken = new Set(params.map((part) => part.name));
  return new Map(
    params.map((part) => {
      if (/^[a-z_][\w-]*$/i.test(part.name)) return [part, part.name];
      const name = freeName(part.kind === 'wildcard' ? 'wildcard' : 'param', (candidate) => taken.has(candidate));
      taken.add(name);
      return [part, name];
    }),
  );
}

/** What a constraint says of a value, as far as JSON Schema can read it. */
export function constraintOf(part: Part): Json {
  if (part.kind !== 'constrained' || !readsAlikeUnderU(part.source)) return {};
  const words = wordsOf(part);
  return { pattern: `^(?:${part.source})$`, ...(words && { enum: words }) };
}

export function takesOnlyDigits({ source }: Part): boolean {
  return /^(?:\\d|\[\d-\d\]|\{[\d,]+\}|[\d+*?|])+$/.test(source);
}

/** What a template and `constraintOf` leave unsaid. */
export function remarkOn(part: Part, saysPattern: boolean): string | undefined {
  const remarks = [
    part.kind === 'constrained' && !saysPattern && `In the URL it must match \`${part.source}\`.`,
    part.kind === 'wildcard' && 'Any text, with slashes too.',
    part.kind !== 'wildcard' && isRepeated(part) && `One value, or several joined by "${part.suffix}${part.prefix}".`,
  ];
  return remarks.filter(Boolean).join(' ') || undefined;
}

/** A route's regex is read under the `v` flag, and a `pattern` under `u`, which has no operations on classes. */
function readsAlikeUnderU(source: string): boolean {
  try {
    new RegExp(source, 'u');
    return !/\[[^\]]*(?:&&|--)/.test(source.replace(/\\./gs, '_'));
  } catch {
    return false;
  }
}

/** The words of a constraint such as `(en|de)`. */
function wordsOf({ kind, source }: Part): string[] | undefined {
  const isWords = kind === 'constrained' && source.split('|').every((word) => /^(?:[\w~-]|\\\.)+$/.test(word));
  return isWords ? [...new Set(source.replaceAll('\\', '').split('|'))] : undefined;
}

/** The servers of a route with a host. */
export function serversOf(route: Route): Server[] | undefined {
  if (!route.host) return undefined;
  const names = paramNames(route);
  const nameOf = (part: Part) => names.get(part) ?? part.name;
  const ways = groupBy(unfold(route.host), (parts) => writeTemplate(parts, (part) => part.source));
  return [...ways.values()].map(([parts]) => {
    const variables = parts
      .filter((part) => part.name)
      .map((part) => [nameOf(part), variableOf(route, part, nameOf(part))]);
    return {
      url: `https://${writeTemplate(parts, nameOf)}`,
      ...(variables.length > 0 && { variables: Object.fromEntries(variables) }),
    };
  });
}

/** OpenAPI wants a default for each. Where the table has none to give, the name stands in. */
function variableOf({ defaults }: Route, part: Part, name: string): Json {
  const given = defaults?.get(part.name);
  const words = wordsOf(part);
  if (words) return { default: words.find((word) => word === given) ?? words[0], enum: words };
  const description = part.kind === 'wildcard' ? 'One label or more.' : remarkOn(part, false);
  return { default: given ?? name.toLowerCase(), description };
}
