/*
 * The short table of `docs/performance.md`, with the median and the worst of each group of rows, and the README's figures.
 */

import { median } from './measure.ts';
import { columnsFor, ratioIn, table, times } from './report.ts';
import { GROUPS } from './rows.ts';
import type { Results, Row } from './types.ts';

const LEGEND = `Each ratio is Hono's time over waymark's, or path-to-regexp's for a link, so 2× is twice as fast, and under 1× is slower.
A line covers several cases, such as constraints, a locale prefix, hosts and a 404. It gives their median, and their worst
in brackets. A line with only two cases gives the worse.`;

export function toSummary(rows: Row[], runtimes: string[], results: Results): string {
  const columns = columnsFor(runtimes);
  const groups = Map.groupBy(
    rows.filter((row) => row.group),
    (row) => row.group,
  );
  const worstRows: string[] = [];
  const lines = [...groups].map(([group, members]) => {
    const cells = columns.map((column) =>
      members.flatMap((row) => {
        const ratio = ratioIn(results, row, column);
        return ratio === undefined ? [] : [{ row, column, ratio }];
      }),
    );
    const [worst] = cells.flat().sort((a, b) => a.ratio - b.ratio);
    if (worst && members.length > 1)
      worstRows.push(`- ${worst.row.label}: ${times(worst.ratio)} on ${worst.column.heading}.`);
    return [`${group}`, ...cells.map((cell) => medianAndWorst(cell.map(({ ratio }) => ratio)))];
  });
  const headings = ['work', ...columns.map(({ heading }) => heading)];
  return `${LEGEND}\n\n${table(headings, lines)}\n\nThe worst rows:\n\n${worstRows.join('\n')}`;
}

function medianAndWorst(ratios: number[]): string {
  if (ratios.length === 0) return '';
  const worst = times(Math.min(...ratios));
  return ratios.length > 2 ? `${times(median(ratios))} (${worst})` : worst;
}

/** The README's table: how waymark compares with Hono, on Workers, elsewhere and at its worst. */
export function toHeadline(rows: Row[], runtimes: string[], results: Results): string {
  const lines = [GROUPS.github, GROUPS.rest, GROUPS.start].map((group) => {
    const ratiosOn = (some: string[]): number[] =>
      rows.flatMap((row) => (row.group === group ? some.map((runtime) => ratioIn(results, row, { runtime })!) : []));
    const others = runtimes.filter((runtime) => runtime !== 'workerd');
    const figures = [median(ratiosOn(['workerd'])), median(ratiosOn(others)), Math.min(...ratiosOn(runtimes))];
    return [group, ...figures.map(times)];
  });
  return table(["speed, as a multiple of Hono's", 'median on Workers', 'on Node, Bun and Deno', 'worst case'], lines);
}
