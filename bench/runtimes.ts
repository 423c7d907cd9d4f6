/*
 * Opens a job in a new process of a runtime. Each gets a bundle made with its own export conditions, as an app's is.
 */

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { BuildOptions } from 'esbuild';
import { bundle, freePort, ROOT, startWorker, TOOL_ENV } from '../test/support/servers.ts';
import { fromRelease, RELEASE } from './release.ts';
import type { Job } from './types.ts';

export interface OpenJob {
  setUp(): Promise<unknown>;
  turn(): Promise<number>;
  heapUsed(): Promise<number>;
  close(): unknown;
}

type Runtime = (job: Job) => Promise<OpenJob>;

export const WORK_FOLDER = join(ROOT, '.scratch/bench');
mkdirSync(WORK_FOLDER, { recursive: true });

/** An order is a job to set up, or else `turn` or `heap`. Its result is a number, or the text of an error. */
const OBEY = `let turn;
async function obey(order) {
  if (order === 'heap') return heapUsed();
  if (order === 'turn') return turn();
  turn = await setUp(JSON.parse(order), load);
  return 0;
}`;

const AS_WORKER =
  'export default { fetch: async (request) => Response.json(await obey(await request.text()).catch(String)) };';

const AS_SCRIPT = `async function heapUsed() {
  for (let turn = 0; turn < 3; turn++) await new Promise((resolve) => setTimeout(resolve, 5, (globalThis.Bun?.gc ?? gc)(true)));
  return process.memoryUsage().heapUsed;
}
for await (const order of process.stdin) console.log(JSON.stringify(await obey(String(order)).catch(String)));`;

/** The module of a job's subject. Validation and the inspector are apart, so that they add to no other row's start or heap. */
function moduleFor({ subject, work, debug }: Job): string {
  const library = subject === RELEASE ? 'waymark' : subject;
  if (work === 'validate') return `${library}-validated`;
  return debug && library === 'waymark' ? 'waymark-debug' : `${library}`;
}

const programs = new Map<string, Promise<string>>();

/** The file of a subject's bundle for a runtime. Each is made once in a run. */
function programFor(job: Job, runtime: string, main: string, options?: BuildOptions): Promise<string> {
  const isRelease = job.subject === RELEASE;
  const file = join(WORK_FOLDER, `${moduleFor(job)}${isRelease ? `-${RELEASE}` : ''}.${runtime}.mjs`);
  async function make(): Promise<string> {
    const contents = `import { setUp } from './bench/job.ts';
      const load = () => import('./bench/subjects/${moduleFor(job)}.ts');
      ${OBEY}
      ${main}`;
    const plugins = isRelease ? [fromRelease] : [];
    writeFileSync(file, (await bundle({ stdin: { contents, resolveDir: ROOT }, plugins, ...options })).code);
    return file;
  }
  if (!programs.has(file)) programs.set(file, make());
  return programs.get(file)!;
}

function readFigure(json: string | undefined, job: Job): number {
  const figure = JSON.parse(json ?? '"The process ended"');
  if (typeof figure !== 'number') throw new Error(`${job.subject}: ${figure}`);
  return figure;
}

function script(program: string, ...flags: string[]): Runtime {
  return async (job) => {
    const file = await programFor(job, program, AS_SCRIPT, { conditions: [program], platform: 'node' });
    const child = spawn(program, [...flags, file], { env: TOOL_ENV, stdio: ['pipe', 'pipe', 'inherit'] });
    const closed = once(child, 'close');
    const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
    const ask = async (order: string) => {
      child.stdin.write(order);
      return readFigure((await lines.next()).value, job);
    };
    return {
      setUp: () => ask(JSON.stringify(job)),
      turn: () => ask('turn'),
      heapUsed: () => ask('heap'),
      close: () => child.kill() && closed,
    };
  };
}

async function workerd(job: Job): Promise<OpenJob> {
  const inspectorPort = job.work === 'hold' ? await freePort() : undefined;
  const code = readFileSync(await programFor(job, 'workerd', AS_WORKER), 'utf8');
  const { origin, stop } = await startWorker(code, { inspectorPort });
  const ask = async (body: string) => readFigure(await (await fetch(origin, { method: 'POST', body })).text(), job);
  return {
    setUp: () => ask(JSON.stringify(job)),
    turn: () => ask('turn'),
    heapUsed: () => inspectHeap(inspectorPort!),
    close: stop,
  };
}

/** A Worker can't measure its own heap. Taking a snapshot collects the garbage first. */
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
