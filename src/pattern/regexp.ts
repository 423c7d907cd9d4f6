import { isOptional, isRepeated, type Part, type Pattern } from './part.js';

const ESCAPE_OR_CLASS = /\\.|\[(?:\\.|[^\\\]])*\]/gs;
const CLASS_MEMBER = /\\[dsw]|(\\.|.)(?:-(?!\\[dsw])(\\.|.))?/gis;

export function escapeRegExp(text: string): string {
  return text.replace(/[$(-+./?[-^{-}]/g, '\\$&');
}

/** URLPattern uses the `v` flag, but Node 20 gets `(?:a[^b])+` wrong under it. So `u` serves where it means the same. */
export function createRegExp(source: string, flags = ''): RegExp {
  const hasSetOperator = source.match(ESCAPE_OR_CLASS)?.some((token) => /&&|--|.\[/.test(token));
  return (!hasSetOperator && tryRegExp(source, `${flags}u`)) || new RegExp(source, `${flags}v`);
}

function tryRegExp(source: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}

/** A regex as the `v` flag needs it. People write `[^/]` and `[a-z-]`, where that flag wants a backslash. */
export function respell(source: string): string {
  if (tryRegExp(source, 'v')) return source;
  const escapeOne = (character: string): string => character.replace(/^[-(){}/|[]$/, '\\$&');
  const respelt = source.replace(ESCAPE_OR_CLASS, (token) =>
    token.replace(/(?<=^\[\^|^\[(?!\^)).*(?=\]$)/s, (members) =>
      members.replace(CLASS_MEMBER, (member, from = member, to) => escapeOne(from) + (to ? `-${escapeOne(to)}` : '')),
    ),
  );
  if (tryRegExp(respelt, 'v')) return respelt;
  throw new SyntaxError(`(${source}) is no regex under the v flag`);
}

/** A regex that matches what URLPattern's does, with a capture for each group, and each text with a modifier. */
export function regExpSource({ parts }: Pattern): string {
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
  return tryRegExp(atoms.join('|'), 'v')?.test(marks) === false;
}
