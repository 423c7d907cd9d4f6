import type { Part } from './part.js';

/** Parts, written as a pattern that `URLPattern` reads the same way. */
export function writePattern(parts: readonly Part[]): string {
  return parts
    .map((part) => `{${escapeAll(part.prefix)}${writeParam(part, parts)}${escapeAll(part.suffix)}}${part.modifier}`)
    .join('');
}

function escapeAll(text: string): string {
  return text.replace(/./g, '\\$&');
}

function writeParam(part: Part, parts: readonly Part[]): string {
  if (part.kind === 'text') return '';
  if (/^\d/.test(part.name)) return `(${part.source})`;
  // URLPattern has no kebab-case names.
  let name = part.name.replaceAll('-', '_');
  while (name !== part.name && parts.some((other) => other.name === name)) name += '$';
  return `:${name}(${part.source})`;
}
