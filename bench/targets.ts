/*
 * What waymark aims for. Each target is a ratio to a peer in the same run, over some rows and all runtimes.
 */

import { median } from './measure.ts';
import { RELEASE } from './release.ts';
import { table, times } from './report.ts';
import { GROUPS } from './rows.ts';
import type { Results, Row } from './types.ts';

interface Target {
  label: string;
  covers(row: Row, runtime: string): boolean;
  peer: string;
  /** The peer on workerd, if that is another. */
  onWorkerd?: string;
  ratio: number;
  /** Whether the median must reach the ratio, or every row. */
  of: 'median' | 'worst';
}

const target = (label: string, covers: Target['covers'], ratio: number, peer: string, of: Target['of']): Target => ({
  label,
  covers,
  ratio,
  peer,
  of,
});
const inGroup = (group: string) => (row: Row) => row.group === group;
const isChecked = inGroup(GROUPS.checked);
const isRichLink = ({ job }: Row) => job.work === 'link' && /^(?:formats|default|translation)$/.test(job.form ?? '');

const TARGETS: Target[] = [
  target(GROUPS.rest, inGroup(GROUPS.rest), 1.3, RELEASE, 'median'),
  { ...target(GROUPS.rest, inGroup(GROUPS.rest), 1, 'hono', 'worst'), onWorkerd: 'hono-host' },
  target(GROUPS.github, inGroup(GROUPS.github), 1.15, RELEASE, 'median'),
  target('a 404', ({ job }) => job.miss === true, 0.9, RELEASE, 'worst'),
  target('any timed row', ({ job }) => job.work !== 'hold', 0.9, RELEASE, 'worst'),
  target('the heap', ({ job }) => job.work === 'hold', 0.91, RELEASE, 'worst'),
  target(GROUPS.start, inGroup(GROUPS.start), 0.8, 'hono', 'worst'),
  target(`${GROUPS.checked}, on workerd`, (row, on) => isChecked(row) && on === 'workerd', 0.9, 'hono', 'worst'),
  target(`${GROUPS.checked}, elsewhere`, (row, on) => isChecked(row) && on !== 'workerd', 1, 'hono', 'worst'),
  target('a link with formats, a default or a translation', isRichLink, 0.7, 'path-to-regexp', 'worst'),
];

/** A table with the median and the worst of each target that the run has rows for. */
export function toTargets(rows: Row[], results: Results): string {
  const lines = TARGETS.flatMap((each) => {
    const cases = casesOf(each, rows, results);
    const [worst] = cases;
    if (!worst) return [];
    const reached = { median: median(cases.map(({ ratio }) => ratio)), worst: worst.ratio };
    const aim = `${each.of}: ${each.ratio}× ${each.peer}${each.onWorkerd ? `, or ${each.onWorkerd} on workerd` : ''}`;
    const outcome = reached[each.of] >= each.ratio ? 'met' : 'missed';
    return [
      [each.label, aim, outcome, times(reached.median), `${times(worst.ratio)} (${worst.row.id} on ${worst.runtime})`],
    ];
  });
  return table(['work', 'target', 'outcome', 'median', 'worst'], lines);
}

/** The two timed cases of each line of the summary that are slowest beside its peer, and the two beside the release. */
export function worstCases(rows: Row[], results: Results): Case[] {
  const timed = rows.filter(({ job, peers }) => job.work !== 'hold' && peers.length > 0);
  const cases = [...Map.groupBy(timed, (row) => row.group).values()].flatMap((members) =>
    [members[0]!.peers[0]!, RELEASE].flatMap((peer) =>
      casesOf({ covers: () => true, peer }, members, results).slice(0, 2),
    ),
  );
  return [...new Map(cases.map((each) => [`${each.row.id} ${each.runtime}`, each])).values()];
}

/** A row on one runtime, with the peer's figure over waymark's. */
interface Case {
  row: Row;
  runtime: string;
  ratio: number;
}

/** The worst comes first. */
function casesOf(
  { covers, peer, onWorkerd = peer }: Pick<Target, 'covers' | 'peer' | 'onWorkerd'>,
  rows: Row[],
  results: Results,
): Case[] {
  const cases = rows.flatMap((row) =>
    Object.entries(results[row.id] ?? {}).flatMap(([runtime, figures]) => {
      const theirs = figures[runtime === 'workerd' ? onWorkerd : peer];
      return theirs && covers(row, runtime) ? [{ row, runtime, ratio: theirs / figures.waymark! }] : [];
    }),
  );
  return cases.sort((a, b) => a.ratio - b.ratio);
}
