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
import { toTargets, worstCases } from './targets.ts';
import type { Results, Row } from './types.ts';
import { checkMarkers, writeFigures } from './write.ts';

/** How often the worst cases are picked, and measured again. */
const RECHECKS = 2;
const NAMES = { rows: [...ROWS.map((row) => row.id), ...Object.keys(EXTRAS)], runtimes: Object.keys(RUNTIMES) };
const USAGE = `Usage: npm run bench -- [--rows a,b] [--runtimes a,b] [--rounds 1] [--main-peers] [--no-release] [--write]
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
    if (!/^[1-9]\d*$/.test(values.rounds ?? '1')) throw new Error('--rounds takes a count');
    if (values.write && (values.rows || values.runtimes || values['main-peers']))
      throw new Error('--write needs a full run');
    if (values.write) checkMarkers();
    if (!values['no-release']) buildRelease();
    return {
      rows: rows!,
      runtimes: runtimes!,
      rounds: Number(values.rounds ?? 1),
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
  return `Measured${rounds > 1 ? ` in ${rounds} rounds` : ''} on ${machine}, with ${packages.map((name) => `${name} ${version(name)}`).join(', ')}.`;
}

const { runtimes, rounds, withOtherPeers, withRelease, write, ...options } = readOptions();
const rows = ROWS.filter((row) => options.rows.includes(row.id));
const results: Results = {};

function showProgress(step: string): void {
  const seconds = Math.round(performance.now() / 1000);
  console.error(`${Math.floor(seconds / 60)}:${`${seconds % 60}`.padStart(2, '0')}  ${step}`);
}

/** Adds a round to a case's results. Noise only ever adds, so each subject keeps its best. */
async function addRound(row: Row, runtime: string): Promise<void> {
  results[row.id] ??= {};
  const ofRow = results[row.id]!;
  const others = withOtherPeers && !ofRow[runtime] ? row.peers.slice(1) : [];
  const release = withRelease && row.peers.length > 0 && !row.isNew ? [RELEASE] : [];
  const figures = await measure(row.job, ['waymark', ...release, ...mainPeers(row, runtime), ...others], runtime);
  const best = ofRow[runtime] ?? {};
  ofRow[runtime] = best;
  for (const [subject, figure] of Object.entries(figures)) best[subject] = Math.min(figure, best[subject] ?? figure);
}

for (const [at, row] of rows.entries()) {
  showProgress(`row ${at + 1} of ${rows.length}: ${row.id}`);
  for (const runtime of runtimes) for (let round = 0; round < rounds; round++) await addRound(row, runtime);
}

// One unlucky process hardly moves a median, but it could be all of a worst figure.
for (let pass = 1; pass <= RECHECKS; pass++) {
  const cases = worstCases(rows, results);
  showProgress(`the ${cases.length} worst cases again, ${pass} of ${RECHECKS}`);
  for (const { row, runtime } of cases) await addRound(row, runtime);
}

const extras = [];
for (const name of options.rows.filter((name) => name in EXTRAS)) {
  showProgress(name);
  extras.push(`- ${await EXTRAS[name]!(rounds + 1)}`);
}
showProgress('done');

const summary = rows.some((row) => row.group) ? toSummary(rows, runtimes, results) : '';
const otherFigures = extras.length > 0 ? `Other figures:\n\n${extras.join('\n')}` : '';
const report = [summary, otherFigures, describeRun(rounds)].filter(Boolean).join('\n\n');
const details = rows.length > 0 ? toMarkdown(rows, runtimes, results) : '';
console.log([details, report, toTargets(rows, results)].filter(Boolean).join('\n\n'));
if (write) writeFigures(report, rows, runtimes, results);
