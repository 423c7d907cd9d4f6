import { type Part, SEGMENT } from './part.js';

/** Parts as `URLPattern` reads them. */
export function spellPattern(parts: Part[]): string {
  const escapeAll = (text: string): string => text.replace(/./g, '\\$&');
  let pattern = '';
  for (const part of parts) {
    // URLPattern has no kebab-case names.
    let name = part.name.replaceAll('-', '_');
    while (name !== part.name && parts.some((other) => other.name === name)) name += '$';
    const group = /^\D/.test(name) ? `:${name}` : '';
    const regex = part.source && !(group && part.kind === SEGMENT) ? `(${part.source})` : '';
    pattern += `{${escapeAll(part.prefix)}${group}${regex}${escapeAll(part.suffix)}}${part.modifier}`;
  }
  return pattern;
}
