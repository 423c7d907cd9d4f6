/*
 * Whether memory stays flat while a million events, and a 1 GiB download, pass from `reply` to the client over HTTP.
 * Run `node --expose-gc bench/streams.ts` after a build, on Linux. It reads the server's memory from /proc.
 */

import { readdirSync, readFileSync } from 'node:fs';
import { createClient } from 'waymark/client';
import { routes } from '../test/e2e/http/streams-app.ts';
import { RUNTIMES } from '../test/support/servers.ts';

const EVENTS = 1_000_000;
const CHUNKS = 2 ** 14;
const BYTES = 2 ** 30;

type Api = ReturnType<typeof createClient<typeof routes>>;

/** Each yields how much of its whole has arrived. */
const WORKS: Record<string, (api: Api) => AsyncGenerator<number>> = {
  async *'a million events'(api) {
    const result = await api.many({ params: { count: EVENTS } });
    if (result.ok) for await (const { data } of result.body) yield data.n / EVENTS;
  },
  async *'a 1 GiB download'(api) {
    const { response } = await api.download({ params: { count: CHUNKS } });
    let bytes = 0;
    for await (const chunk of response.body ?? []) {
      bytes += chunk.length;
      yield bytes / BYTES;
    }
  },
};

/** The resident memory of all that this process has started. */
function descendantBytes(pid = process.pid): number {
  const tasks = readdirSync(`/proc/${pid}/task`);
  const children = tasks.flatMap(
    (task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').match(/\d+/g) ?? [],
  );
  const resident = (child: string) =>
    Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${child}/status`, 'utf8'))?.[1] ?? 0);
  return children.reduce((sum, child) => sum + 1024 * resident(child) + descendantBytes(Number(child)), 0);
}

function clientBytes(): number {
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const megabytes = (samples: number[]) => samples.map((bytes) => Math.round(bytes / 1e6)).join(', ');

console.log("| server | work | the server's resident MB, after each fifth | the client's live MB | seconds |");
console.log('| --- | --- | --- | --- | --- |');
for (const [runtime, start] of Object.entries(RUNTIMES)) {
  if (process.argv[2] && process.argv[2] !== runtime) continue;
  const server = await start('test/e2e/http/streams-app.ts');
  try {
    for (const [name, work] of Object.entries(WORKS)) {
      const [ofServer, ofClient]: [number[], number[]] = [[], []];
      const started = performance.now();
      for await (const share of work(createClient(routes, { origin: server.origin }))) {
        if (share * 5 < ofServer.length + 1) continue;
        ofServer.push(descendantBytes());
        ofClient.push(clientBytes());
      }
      if (ofServer.length < 5) throw new Error(`Not all of ${name} arrived from ${runtime}.`);
      const seconds = ((performance.now() - started) / 1000).toFixed(0);
      console.log(`| ${runtime} | ${name} | ${megabytes(ofServer)} | ${megabytes(ofClient)} | ${seconds} |`);
    }
  } finally {
    await server.stop();
  }
}
