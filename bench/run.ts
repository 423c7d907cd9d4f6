import { readFileSync, writeFileSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '../test/support/servers.ts';
import { EXTRAS } from './extras.ts';
import { measure } from './measure.ts';
import { toChart, toMarkdown } from './report.ts';
import { peersOn, ROWS } from './rows.ts';
import { RUNTIMES } from './runtimes.ts';
import { toSummary } from './summary.ts';
import type { Results } from './types.ts';

const NAMES = { rows: [...ROWS.map((row) => row.id), ...Object.keys(EXTRAS)], runtimes: Object.keys(RUNTIMES) };
const USAGE = `Usage: npm run bench -- [--rows a,b] [--runtimes a,b] [--rounds 3] [--main-peers] [--write]
  rows: ${NAMES.rows.join(', ')}
  runtimes: ${NAMES.runtimes.join(', ')}
  --main-peers leaves out the peers that no target names; --write puts a full run into docs/`;

function readOptions() {
  try {
    const [text, flag] = [{ type: 'string' }, { type: 'boolean' }] as const;
    const { values } = parseArgs({
      options: { rows: text, runtimes: text, rounds: text, 'main-peers': flag, write: flag },
    });
    const [rows, runtimes] = (['rows', 'runtimes'] as const).map((option) => {
      const names = NAMES[option];
      const unknown = values[option]?.split(',').find((name) => !names.includes(name));
      if (unknown !== undefined) throw new Error(`"${unknown}" is none of the ${option}`);
      return values[option]?.split(',') ?? names;
    });
    if (!/^[1-9]\d*$/.test(values.rounds ?? '3')) throw new Error('--rounds takes a count');
    if (values.write && (values.rows || values.runtimes || values['main-peers']))
      throw new Error('--write needs a full run');
    return {
      rows: rows!,
      runtimes: runtimes!,
      rounds: Number(values.rounds ?? 3),
      mainPeers: values['main-peers'],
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

const { runtimes, rounds, mainPeers, write, ...options } = readOptions();
const rows = ROWS.filter((row) => options.rows.includes(row.id)).map((row) =>
  mainPeers ? { ...row, peers: row.peers.slice(0, 1) } : row,
);
const results: Results = {};

for (const row of rows) {
  console.error(`Measuring ${row.id}`);
  results[row.id] = {};
  for (const runtime of runtimes)
    results[row.id]![runtime] = await measure(row.job, ['waymark', ...peersOn(row, runtime)], runtime, rounds);
}

const extras = [];
for (const name of options.rows.filter((name) => name in EXTRAS)) extras.push(`- ${await EXTRAS[name]!(rounds)}`);
const summary = rows.some((row) => row.group) ? toSummary(rows, runtimes, results) : '';
const otherFigures = extras.length > 0 ? `Other figures:\n\n${extras.join('\n')}` : '';
const report = [summary, otherFigures, describeRun(rounds)].filter(Boolean).join('\n\n');
if (rows.length > 0) console.log(`${toMarkdown(rows, runtimes, results)}\n`);
console.log(report);

if (write) {
  const page = join(ROOT, 'docs/performance.md');
  writeFileSync(
    page,
    readFileSync(page, 'utf8').replace(/(?<=<!-- bench -->\n).*(?=<!-- \/bench -->)/s, () => `\n${report}\n\n`),
  );
  writeFileSync(join(ROOT, 'docs/performance.svg'), toChart(rows, runtimes, results));
}
