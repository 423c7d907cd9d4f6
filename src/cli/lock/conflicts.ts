/**
 * A file as it was on each side of a merge, or only the text itself if it has no conflict markers. What git's `diff3`
 * style shows of the common ancestor, after `|||||||`, belongs to neither side.
 */
export function sidesOf(text: string): string[] {
  const ours: string[] = [];
  const theirs: string[] = [];
  const sidesAfter: Record<string, string[][]> = { '<': [ours], '|': [], '=': [theirs], '>': [ours, theirs] };
  let sides = [ours, theirs];
  for (const line of text.split(/\r\n?|\n/)) {
    const next = sidesAfter[/^\s*([<|=>])\1{6}/.exec(line)?.[1] ?? ''];
    if (next) sides = next;
    else for (const side of sides) side.push(line);
  }
  return [...new Set([ours.join('\n'), theirs.join('\n')])];
}
