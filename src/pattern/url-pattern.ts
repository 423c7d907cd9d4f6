import type { Part } from './part.js';

/** Parts as `URLPattern` reads them. */
export function spellPattern(parts: Part[]): string {
  const escapeAll = (text: string): string => text.replace(/./g, '\\$&');
  let pattern = '';
  for (const part of parts) {
    // URLPattern has no kebab-case names.
    let name = part.name.replaceAll('-', '_');
    while (name !== part.name && parts.some((other) => other.name === name)) name += '$';
    const group = name && `${/^\d/.test(name) ? '' : `:${name}`}(${part.source})`;
    pattern += `{${escapeAll(part.prefix)}${group}${escapeAll(part.suffix)}}${part.modifier}`;
  }
  return pattern;
}
