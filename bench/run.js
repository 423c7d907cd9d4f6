import { readFileSync, writeFileSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '../test/support/servers.js';
import { EXTRAS } from './extras.js';
import { measure } from './measure.js';
import { toChart, toMarkdown } from './report.js';
import { ROWS } from './rows.js';
import { RUNTIMES } from './runtimes.js';

const NAMES = { rows: [...ROWS.map((row) => row.id), ...Object.keys(EXTRAS)], runtimes: Object.keys(RUNTIMES) };
const USAGE = `Usage: npm run bench -- [--rows a,b] [--runtimes a,b] [--rounds 5] [--main-peers] [--write]
  rows: ${NAMES.rows.join(', ')}
  runtimes: ${NAMES.runtimes.join(', ')}
  --main-peers leaves out the peers that no target names; --write puts a full run into docs/`;

function readOptions() {
  try {
    const [text, flag] = [{ type: 'string' }, { type: 'boolean' }];
    const { values } = parseArgs({
      options: { rows: text, runtimes: text, rounds: text, 'main-peers': flag, write: flag },
    });
    const [rows, runtimes] = Object.entries(NAMES).map(([option, names]) => {
      const stranger = values[option]?.split(',').find((name) => !names.includes(name));
      if (stranger !== undefined) throw new Error(`"${stranger}" is none of the ${option}`);
      return values[option]?.split(',') ?? names;
    });
    if (!/^[1-9]\d*$/.test(values.rounds ?? '5')) throw new Error('--rounds takes a count');
    if (values.write && (values.rows || values.runtimes || values['main-peers']))
      throw new Error('--write needs a full run');
    return { rows, runtimes, rounds: Number(values.rounds ?? 5), mainPeers: values['main-peers'], write: values.write };
  } catch (error) {
    console.error(`${error.message}.\n${USAGE}`);
    process.exit(2);
  }
}

function describeRun(rounds) {
  const packages = [
    'workerd',
    'node',
    'bun',
    'deno',
    'typescript',
    'hono',
    'itty-router',
    '@remix-run/fetch-router',
    'rou3',
    'memoirist',
    'path-to-regexp',
  ];
  const version = (name) => JSON.parse(readFileSync(join(ROOT, 'node_modules', name, 'package.json'))).version;
  const machine = `${cpus().length} cores of ${cpus()[0].model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GiB, ${process.platform}`;
  return `Best of ${rounds} rounds on ${machine}, with ${packages.map((name) => `${name} ${version(name)}`).join(', ')}.`;
}

const { runtimes, rounds, mainPeers, write, ...options } = readOptions();
const rows = ROWS.filter((row) => options.rows.includes(row.id)).map((row) =>
  mainPeers ? { ...row, peers: row.peers.slice(0, 1) } : row,
);
const results = {};

for (const row of rows) {
  console.error(`Measuring ${row.id}`);
  results[row.id] = {};
  for (const runtime of runtimes)
    results[row.id][runtime] = await measure(row.job, ['waymark', ...row.peers], runtime, rounds);
}

const extras = [];
for (const name of options.rows.filter((name) => name in EXTRAS)) extras.push(`- ${await EXTRAS[name](rounds)}`);
const report = [rows.length > 0 && toMarkdown(rows, runtimes, results), extras.join('\n'), describeRun(rounds)]
  .filter(Boolean)
  .join('\n\n');
console.log(report);

if (write) {
  const page = join(ROOT, 'docs/performance.md');
  writeFileSync(
    page,
    readFileSync(page, 'utf8').replace(/(?<=<!-- bench -->\n).*(?=<!-- \/bench -->)/s, () => `\n${report}\n\n`),
  );
  writeFileSync(join(ROOT, 'docs/performance.svg'), toChart(rows, runtimes, results));
}
