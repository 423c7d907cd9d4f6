import { readFileSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '../test/support/servers.ts';
import { EXTRAS } from './extras.ts';
import { measure } from './measure.ts';
import { buildRelease, RELEASE } from './release.ts';
import { toMarkdown } from './report.ts';
import { mainPeers, ROWS } from './rows.ts';
import { RUNTIMES } from './runtimes.ts';
import { toSummary } from './summary.ts';
import { toTargets } from './targets.ts';
import type { Results, Row } from './types.ts';
import { checkMarkers, writeFigures } from './write.ts';

const ROUNDS = '2';
const NAMES = { rows: [...ROWS.map((row) => row.id), ...Object.keys(EXTRAS)], runtimes: Object.keys(RUNTIMES) };
const USAGE = `Usage: npm run bench -- [--rows a,b] [--runtimes a,b] [--rounds ${ROUNDS}] [--main-peers] [--no-release] [--write]
  rows: ${NAMES.rows.join(', ')}
  runtimes: ${NAMES.runtimes.join(', ')}
  --main-peers leaves out the peers that no target names, and --no-release the last release, ${RELEASE}
  --write puts a full run into docs/ and the README`;

function readOptions() {
  try {
    const [text, flag] = [{ type: 'string' }, { type: 'boolean' }] as const;
    const { values } = parseArgs({
      options: { rows: text, runtimes: text, rounds: text, 'main-peers': flag, 'no-release': flag, write: flag },
    });
    const [rows, runtimes] = (['rows', 'runtimes'] as const).map((option) => {
      const names = NAMES[option];
      const unknown = values[option]?.split(',').find((name) => !names.includes(name));
      if (unknown !== undefined) throw new Error(`"${unknown}" is none of the ${option}`);
      return values[option]?.split(',') ?? names;
    });
    if (!/^[1-9]\d*$/.test(values.rounds ?? ROUNDS)) throw new Error('--rounds takes a count');
    if (values.write && (values.rows || values.runtimes || values['main-peers']))
      throw new Error('--write needs a full run');
    if (values.write) checkMarkers();
    if (!values['no-release']) buildRelease();
    return {
      rows: rows!,
      runtimes: runtimes!,
      rounds: Number(values.rounds ?? ROUNDS),
      withOtherPeers: !values['main-peers'],
      withRelease: !values['no-release'],
      write: values.write,
    };
  } catch (error) {
    console.error(`${(error as Error).message}.\n${USAGE}`);
    process.exit(2);
  }
}

function describeRun(rounds: number): string {
  const packages = [
    'workerd',
    'node',
    'bun',
    'deno',
    'typescript',
    'hono',
    '@hono/standard-validator',
    'zod',
    'itty-router',
    '@remix-run/fetch-router',
    'rou3',
    'memoirist',
    'path-to-regexp',
  ];
  const version = (name: string): string =>
    JSON.parse(readFileSync(join(ROOT, 'node_modules', name, 'package.json'), 'utf8')).version;
  const machine = `${cpus().length} cores of ${cpus()[0]!.model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GiB, ${process.platform}`;
  return `Best of ${rounds} rounds on ${machine}, with ${packages.map((name) => `${name} ${version(name)}`).join(', ')}.`;
}

const { runtimes, rounds, withOtherPeers, withRelease, write, ...options } = readOptions();
const rows = ROWS.filter((row) => options.rows.includes(row.id));
const results: Results = {};

function showProgress(step: string): void {
  const seconds = Math.round(performance.now() / 1000);
  console.error(`${Math.floor(seconds / 60)}:${`${seconds % 60}`.padStart(2, '0')}  ${step}`);
}

function subjectsOf(row: Row, runtime: string, round: number): string[] {
  const release = withRelease && row.peers.length > 0 && !row.isNew ? [RELEASE] : [];
  const others = withOtherPeers && round === 1 ? row.peers.slice(1) : [];
  return ['waymark', ...release, ...mainPeers(row, runtime), ...others];
}

/** Adds a round to a row's results. Noise only ever adds, so each subject keeps its best. */
async function measureRow(row: Row, round: number): Promise<void> {
  results[row.id] ??= Object.fromEntries(runtimes.map((runtime) => [runtime, {}]));
  for (const [runtime, best] of Object.entries(results[row.id]!)) {
    const figures = await measure(row.job, subjectsOf(row, runtime, round), runtime);
    for (const [subject, figure] of Object.entries(figures)) best[subject] = Math.min(figure, best[subject] ?? figure);
  }
}

for (const [at, row] of rows.entries()) {
  showProgress(`row ${at + 1} of ${rows.length}: ${row.id}`);
  // A heap's size doesn't vary, and a row of growth only has to show the order of it.
  const ownRounds = row.job.work === 'hold' || row.peers.length === 0 ? 1 : rounds;
  for (let round = 1; round <= ownRounds; round++) await measureRow(row, round);
}

const extras = [];
for (const name of options.rows.filter((name) => name in EXTRAS)) {
  showProgress(name);
  extras.push(`- ${await EXTRAS[name]!(rounds)}`);
}
showProgress('done');

const summary = rows.some((row) => row.group) ? toSummary(rows, runtimes, results) : '';
const otherFigures = extras.length > 0 ? `Other figures:\n\n${extras.join('\n')}` : '';
const report = [summary, otherFigures, describeRun(rounds)].filter(Boolean).join('\n\n');
const details = rows.length > 0 ? toMarkdown(rows, runtimes, results) : '';
console.log([details, report, toTargets(rows, results)].filter(Boolean).join('\n\n'));
if (write) writeFigures(report, rows, runtimes, results);
