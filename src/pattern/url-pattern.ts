import { type Part, SEGMENT, TEXT } from './part.js';

/** Parts as `URLPattern` reads them. */
export function spellPattern(parts: Part[]): string {
  const escapeAll = (text: string): string => text.replace(/./g, '\\$&');
  const spellGroup = (part: Part): string => {
    // URLPattern has no kebab-case names.
    let name = part.name.replaceAll('-', '_');
    while (parts.some((other) => other !== part && other.name === name)) name += '$';
    return /^\d/.test(name) ? `(${part.source})` : part.kind === SEGMENT ? `:${name}` : `:${name}(${part.source})`;
  };
  return parts
    .map(
      (part) =>
        `{${escapeAll(part.prefix)}${part.kind === TEXT ? '' : spellGroup(part)}${escapeAll(part.suffix)}}${part.modifier}`,
    )
    .join('');
}
