/** Longer names are no typing mistakes, and comparing them would take time in the square of their length. */
const MAX_LENGTH = 100;

/** ` Did you mean "widget"?`, to end a message about a mistyped name. It is empty if no known name is close. */
export function didYouMean(given: unknown, known: Iterable<string>): string {
  if (typeof given !== 'string' || given.length > MAX_LENGTH) return '';
  let closest: string | undefined;
  // About one typo in three letters still leaves a name recognizable.
  let allowed = Math.max(1, Math.floor(given.length / 3));
  for (const name of known) {
    if (name === given || Math.abs(name.length - given.length) > allowed) continue;
    const distance = editDistance(given.toLowerCase(), name.toLowerCase());
    if (distance > allowed) continue;
    closest = name;
    allowed = distance - 1;
  }
  return closest === undefined ? '' : ` Did you mean "${closest}"?`;
}

/** How many letters must be added, removed, replaced or swapped with a neighbour to turn one text into the other. */
function editDistance(from: string, to: string): number {
  const distances: number[][] = [];
  const between = (row: number, column: number): number => distances[row]?.[column] ?? Number.POSITIVE_INFINITY;
  for (let row = 0; row <= from.length; row++) {
    const line = [row];
    distances.push(line);
    for (let column = 1; column <= to.length; column++) {
      const isSame = from[row - 1] === to[column - 1];
      const isSwap = from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      const replaced = between(row - 1, column - 1) + (isSame ? 0 : 1);
      const swapped = isSwap ? between(row - 2, column - 2) + 1 : replaced;
      line.push(Math.min(between(row - 1, column) + 1, between(row, column - 1) + 1, replaced, swapped));
    }
  }
  return between(from.length, to.length);
}
