/*
 * Runs a job in a new process of a runtime. Every runtime gets the same bundle of the job and the subject.
 */

import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle, freePort, ROOT, startWorker, TOOL_ENV } from '../test/support/servers.js';
import { weigh } from './job.js';

export const WORK_FOLDER = join(ROOT, '.scratch/bench');
mkdirSync(WORK_FOLDER, { recursive: true });

const AS_WORKER = `export default {
  fetch: async (request) => Response.json(await runJob(await request.json(), load).catch(String)),
};`;

const AS_SCRIPT = `const job = JSON.parse(process.argv.at(-1));
const heapUsed = async () => {
  for (let turn = 0; turn < 3; turn++) await new Promise((resolve) => setTimeout(resolve, 5, (globalThis.Bun?.gc ?? gc)(true)));
  return process.memoryUsage().heapUsed;
};
console.log(JSON.stringify(await (job.work === 'hold' ? weigh(() => runJob(job, load), heapUsed) : runJob(job, load))));`;

const programs = new Map();

async function programFor(subject, main) {
  const contents = `import { runJob, weigh } from './bench/job.js';
    const load = () => import('./bench/subjects/${subject}.js');
    ${main}`;
  if (!programs.has(contents)) programs.set(contents, (await bundle({ stdin: { contents, resolveDir: ROOT } })).code);
  return programs.get(contents);
}

function script(program, ...flags) {
  return async (job) => {
    const file = join(WORK_FOLDER, `${job.subject}.mjs`);
    writeFileSync(file, await programFor(job.subject, AS_SCRIPT));
    return JSON.parse(
      execFileSync(program, [...flags, file, JSON.stringify(job)], { env: TOOL_ENV, timeout: 120_000 }),
    );
  };
}

async function workerd(job) {
  const inspectorPort = job.work === 'hold' ? await freePort() : undefined;
  const { origin, stop } = await startWorker(await programFor(job.subject, AS_WORKER), { inspectorPort });
  const run = async () => {
    const result = await (await fetch(origin, { method: 'POST', body: JSON.stringify(job) })).json();
    if (typeof result !== 'number') throw new Error(result);
    return result;
  };
  try {
    return await (inspectorPort ? weigh(run, () => inspectHeap(inspectorPort)) : run());
  } finally {
    await stop();
  }
}

/** A Worker can't weigh its own heap. Taking a snapshot collects the garbage first. */
async function inspectHeap(port) {
  const socket = new WebSocket(`ws://127.0.0.1:${port}/app`);
  await once(socket, 'open');
  const ask = (id, method) =>
    new Promise((resolve) => {
      socket.onmessage = ({ data }) => data.startsWith(`{"id":${id},`) && resolve(JSON.parse(data).result);
      socket.send(JSON.stringify({ id, method }));
    });
  await ask(1, 'HeapProfiler.takeHeapSnapshot');
  const { usedSize } = await ask(2, 'Runtime.getHeapUsage');
  socket.close();
  return usedSize;
}

export const RUNTIMES = {
  workerd,
  Node: script('node', '--expose-gc'),
  Bun: script('bun'),
  Deno: script('deno', 'run', '--no-config', '--v8-flags=--expose-gc'),
};
