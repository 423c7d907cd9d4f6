import { isOptional, isRepeated, type Part, type Pattern, type Spans, TEXT, takesWholeSegments } from './part.js';

export function escapeRegExp(text: string): string {
  return text.replace(/[$(-+./?[-^{-}]/g, '\\$&');
}

/** The regex that URLPattern makes of a pattern. Two patterns have the same one if they differ only in names. */
export function regExpSource(pattern: Pattern): string {
  return `^${pattern.parts.map(partSource).join('')}$`;
}

function partSource(part: Part): string {
  const prefix = escapeRegExp(part.prefix);
  const suffix = escapeRegExp(part.suffix);
  // Text of varying length is captured too, so that offsets follow from lengths. The `d` flag costs far more.
  if (part.kind === TEXT) return part.modifier ? `((?:${prefix})${part.modifier})` : prefix;
  const value = `(?:${part.source})`;
  if (isRepeated(part) && !prefix && !suffix) return `(${value}${part.modifier})`;
  const group = `${prefix}(${value}${isRepeated(part) ? `(?:${suffix}${prefix}${value})*` : ''})${suffix}`;
  return isOptional(part) ? `(?:${group})?` : group;
}

/** URLPattern uses the `v` flag, but Node 20 gets `(?:a[^b])+` wrong under it. So `u` serves where it means the same. */
function createRegExp(source: string, groups: Part[]): RegExp {
  const hasSetOperator = groups.some((group) => /\[.*(?:&&|--)/s.test(group.source));
  try {
    return new RegExp(source, hasSetOperator ? 'v' : 'u');
  } catch {
    return new RegExp(source, 'v');
  }
}

/** Whether one value of a part, taken alone, may be spelled `text`. */
export function accepts(part: Part, text: string): boolean {
  return createRegExp(`^(?:${part.source})$`, [part]).test(text);
}

/** Matches with the runtime's regex engine, which backtracks. */
export function createRegExpMatcher(pattern: Pattern): (text: string) => Spans | undefined {
  const { parts, groups } = pattern;
  // Where a segment can only be taken whole, a greedy match is the same as the standard's lazy one, and quicker.
  const greedy = parts.map((part, at) =>
    takesWholeSegments(part, parts[at + 1]) ? { ...part, source: '[^\\/]+' } : part,
  );
  const regExp = createRegExp(regExpSource({ ...pattern, parts: greedy }), groups);
  return (text) => {
    const captures = regExp.exec(text);
    if (!captures) return undefined;
    const spans: Spans = Array(groups.length * 2);
    let at = 0;
    let next = 1;
    let slot = 0;
    for (const part of parts) {
      if (part.kind === TEXT) {
        at += (part.modifier ? captures[next++]! : part.prefix).length;
        continue;
      }
      const value = captures[next++];
      const from = value === undefined ? -1 : at + part.prefix.length;
      spans[slot++] = from;
      spans[slot++] = from + (value ?? '').length;
      if (value !== undefined) at = from + value.length + part.suffix.length;
    }
    return spans;
  };
}
