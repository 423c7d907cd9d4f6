import { createRegExp } from '#engine';
import { isOptional, isRepeated, type Part } from './part.js';

export function escapeRegExp(text: string): string {
  return text.replace(/[$(-+./?[-^{-}]/g, '\\$&');
}

export function tryRegExp(source: string): RegExp | undefined {
  try {
    return new RegExp(source, 'v');
  } catch {
    return undefined;
  }
}

/** A regex that matches what URLPattern's does, with a capture for each group, and each text with a modifier. */
export function regExpSource(parts: Part[]): string {
  return `^${parts.map(partSource).join('')}$`;
}

function partSource(part: Part): string {
  const prefix = escapeRegExp(part.prefix);
  const suffix = escapeRegExp(part.suffix);
  if (!part.name && !part.modifier) return prefix;
  const value = `(?:${part.source})`;
  if (isRepeated(part) && !prefix && !suffix) return `(${value}${part.modifier})`;
  const group = `${prefix}(${value}${isRepeated(part) ? `(?:${suffix}${prefix}${value})*` : ''})${suffix}`;
  return isOptional(part) ? `(?:${group})?` : group;
}

/** Whether one value of a part, taken alone, may be spelled `text`. */
export function accepts(part: Part, text: string): boolean {
  part.whole ??= createRegExp(`^(?:${part.source})$`);
  return part.whole.test(text);
}

/** Whether it is sure that a regex takes none of these punctuation marks: no single atom of it does. */
export function avoids(source: string, marks: string): boolean {
  // An atom that this cuts wrongly, such as `\x2f` or a nested class, makes no regex, and so leaves it unsure.
  const atoms = source.match(/\\.|\[(?:\\[^q]|[^\\\]])*\]|[^$(-+?^{-}]/gs) ?? [];
  return tryRegExp(atoms.join('|'))?.test(marks) === false;
}
