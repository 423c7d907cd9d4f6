import { createUrlPattern } from '#url-pattern';
import { type Part, type Pattern, SEGMENT, TEXT } from './part.js';

/** The `URLPattern` that defines what a route matches. */
export function compileUrlPattern(path: Pattern, host: Pattern | undefined): URLPattern {
  return createUrlPattern({ hostname: host ? spellPattern(host) : '*', pathname: spellPattern(path) });
}

export function spellPattern({ parts }: Pattern): string {
  const escapeAll = (text: string): string => text.replace(/./g, '\\$&');
  const spellGroup = (part: Part): string => {
    if (/^\d/.test(part.name)) return `(${part.source})`;
    // URLPattern has no kebab-case names.
    let name = part.name.replaceAll('-', '_');
    while (parts.some((other) => other !== part && other.name === name)) name += '$';
    return part.kind === SEGMENT ? `:${name}` : `:${name}(${part.source})`;
  };
  return parts
    .map((part) => {
      const group = part.kind === TEXT ? '' : spellGroup(part);
      return `{${escapeAll(part.prefix)}${group}${escapeAll(part.suffix)}}${part.modifier}`;
    })
    .join('');
}
