/*
 * Opens a job in a new process of a runtime. Each gets a bundle made with its own export conditions, as an app's is.
 */

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { BuildOptions } from 'esbuild';
import { bundle, freePort, ROOT, startWorker, TOOL_ENV } from '../test/support/servers.ts';
import type { Job } from './types.ts';

export interface OpenJob {
  turn(): Promise<number>;
  heapUsed(): Promise<number>;
  close(): unknown;
}

type Runtime = (job: Job) => Promise<OpenJob>;

export const WORK_FOLDER = join(ROOT, '.scratch/bench');
mkdirSync(WORK_FOLDER, { recursive: true });

const AS_WORKER = 'export default { fetch: async () => Response.json(await takeTurn(job, load).catch(String)) };';

const AS_SCRIPT = `async function heapUsed() {
  for (let turn = 0; turn < 3; turn++) await new Promise((resolve) => setTimeout(resolve, 5, (globalThis.Bun?.gc ?? gc)(true)));
  return process.memoryUsage().heapUsed;
}
for await (const order of process.stdin) {
  console.log(JSON.stringify(await (order.includes('heap') ? heapUsed() : takeTurn(job, load).catch(String))));
}`;

async function programFor(job: Job, main: string, options?: BuildOptions): Promise<string> {
  // Apart, so that a schema library weighs on no other row's start or heap.
  const file = job.work === 'validate' ? `${job.subject}-validated` : job.subject;
  const contents = `import { takeTurn } from './bench/job.ts';
    const job = ${JSON.stringify(job)};
    const load = () => import('./bench/subjects/${file}.ts');
    ${main}`;
  return (await bundle({ stdin: { contents, resolveDir: ROOT }, ...options })).code;
}

function readFigure(json: string | undefined, job: Job): number {
  const figure = JSON.parse(json ?? '"The process ended"');
  if (typeof figure !== 'number') throw new Error(`${job.subject}: ${figure}`);
  return figure;
}

function script(program: string, ...flags: string[]): Runtime {
  return async (job) => {
    const file = join(WORK_FOLDER, `${job.subject}.mjs`);
    writeFileSync(file, await programFor(job, AS_SCRIPT, { conditions: [program], platform: 'node' }));
    const child = spawn(program, [...flags, file], { env: TOOL_ENV, stdio: ['pipe', 'pipe', 'inherit'] });
    const closed = once(child, 'close');
    const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
    const ask = async (order: string) => {
      child.stdin.write(order);
      return readFigure((await lines.next()).value, job);
    };
    return { turn: () => ask('turn'), heapUsed: () => ask('heap'), close: () => child.kill() && closed };
  };
}

async function workerd(job: Job): Promise<OpenJob> {
  const inspectorPort = job.work === 'hold' ? await freePort() : undefined;
  const { origin, stop } = await startWorker(await programFor(job, AS_WORKER), { inspectorPort });
  const turn = async () => readFigure(await (await fetch(origin)).text(), job);
  return { turn, heapUsed: () => inspectHeap(inspectorPort!), close: stop };
}

/** A Worker can't weigh its own heap. Taking a snapshot collects the garbage first. */
async function inspectHeap(port: number): Promise<number> {
  const socket = new WebSocket(`ws://127.0.0.1:${port}/core:user:app`);
  const signal = AbortSignal.timeout(60_000);
  const ask = (id: number, method: string) =>
    new Promise<{ usedSize: number }>((resolve, reject) => {
      signal.onabort = () => reject(new Error(`The inspector did not respond to ${method}`));
      socket.onmessage = ({ data }) => JSON.parse(data).id === id && resolve(JSON.parse(data).result);
      socket.send(JSON.stringify({ id, method }));
    });
  await once(socket, 'open', { signal });
  await ask(1, 'HeapProfiler.takeHeapSnapshot');
  const { usedSize } = await ask(2, 'Runtime.getHeapUsage');
  socket.close();
  return usedSize;
}

export const RUNTIMES: Record<string, Runtime> = {
  workerd,
  Node: script('node', '--expose-gc'),
  Bun: script('bun'),
  Deno: script('deno', 'run', '--no-config', '--v8-flags=--expose-gc'),
};
