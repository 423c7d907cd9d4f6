/*
 * Measurements that belong to no one runtime's table. Each gives a line of Markdown.
 */

import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { minified, ONE_ROUTE_WORKER } from '../test/support/one-route.ts';
import { bundle, ROOT, startWorker, TOOL_ENV } from '../test/support/servers.ts';
import { clientSize } from './client-size.ts';
import { WORK_FOLDER } from './runtimes.ts';
import { requestsFor, TABLES } from './tables.ts';
import type { BenchRoute } from './types.ts';

const whole = (number = 0) => Math.round(number).toLocaleString('en');

/** The least that each of several measurements gives, taken in turns. */
async function bestOf(rounds: number, measurements: (() => number | Promise<number>)[]): Promise<number[]> {
  const best = measurements.map(() => Number.POSITIVE_INFINITY);
  for (let round = 0; round < rounds; round++) {
    for (const [at, measure] of measurements.entries()) best[at] = Math.min(best[at]!, await measure());
  }
  return best;
}

async function size(): Promise<string> {
  const honoWorker = `import { Hono } from 'hono';
    export default new Hono().get('/items/:id', (c) => new Response(c.req.param('id')));`;
  const [ours, theirs] = await Promise.all([ONE_ROUTE_WORKER, honoWorker].map((program) => minified(program)));
  return `A one-route Worker that calls \`routeUrl\` is ${whole(ours?.size)} bytes, minified and gzipped. Hono's, with no link, is ${whole(theirs?.size)}.`;
}

async function types(rounds: number): Promise<string> {
  const routes = TABLES.github!();
  const lines = (write: (route: BenchRoute) => string) => routes.map(write).join('\n');
  const body = ({ params }: BenchRoute, read: (name: string) => string) =>
    `(c) => new Response(${params.map(read).join(' + ') || "''"})`;
  const programs = [
    `import { createRouter, defineRoutes } from 'waymark';
    const routes = defineRoutes({ ${lines(({ name, method, path }) => `'${name}': '${method} ${path}',`)} });
    export default createRouter(routes, { ${lines((route) => `'${route.name}': ${body(route, (name) => `c.params.${name}`)},`)} });`,
    `import { Hono } from 'hono';
    export default new Hono()${lines((route) => `.${route.method.toLowerCase()}('${route.path}', ${body(route, (name) => `c.req.param('${name}')`)})`)};`,
  ];
  const flags = [
    '--ignoreConfig',
    '--noEmit',
    '--strict',
    '--skipLibCheck',
    '--module',
    'nodenext',
    '--target',
    'es2022',
  ];
  const check = (program: string) => () => {
    const file = join(WORK_FOLDER, 'typed.ts');
    writeFileSync(file, program);
    const start = performance.now();
    execFileSync('tsc', [...flags, file], { env: TOOL_ENV, stdio: 'inherit' });
    return performance.now() - start;
  };
  const [ours, theirs] = await bestOf(rounds, programs.map(check));
  return `\`tsc\` checks GitHub's table with typed handlers in ${whole(ours)} ms, and Hono's chained routes in ${whole(theirs)} ms: ${(theirs! / ours!).toFixed(1)}×.`;
}

async function http(rounds: number): Promise<string> {
  const requests = requestsFor(TABLES.github!()).map(
    ({ route, path }) => `${route.method} ${path} HTTP/1.1\r\nHost: localhost\r\nContent-Length: 0\r\n\r\n`,
  );
  const worker = (subject: string) => `import { TABLES } from './bench/tables.ts';
    import { app } from './bench/subjects/${subject}.ts';
    const respond = () => new Response(null, { status: 204 });
    export default { fetch: app(TABLES.github(), { respond, notFound: () => new Response(null, { status: 404 }), middleware: 0 }) };`;
  const programs = [
    worker('waymark'),
    worker('hono'),
    'export default { fetch: () => new Response(null, { status: 204 }) };',
  ];

  const roundTrip = (contents: string) => async () => {
    const { origin, stop } = await startWorker((await bundle({ stdin: { contents, resolveDir: ROOT } })).code);
    const socket = connect({ host: '127.0.0.1', port: Number(new URL(origin).port), noDelay: true });
    try {
      const times: number[] = [];
      for (const request of [...requests, ...requests, ...requests]) {
        const start = performance.now();
        socket.write(request);
        const [reply] = await once(socket, 'data');
        times.push(performance.now() - start);
        if (!`${reply}`.startsWith('HTTP/1.1 204')) throw new Error(`Wrong response for ${request}`);
      }
      return times.slice(requests.length).sort((a, b) => a - b)[requests.length]! * 1000;
    } finally {
      socket.destroy();
      await stop();
    }
  };
  const [ours, theirs, bare] = await bestOf(rounds, programs.map(roundTrip));
  return `Over loopback HTTP under Miniflare, the median request to GitHub's table takes ${whole(ours)} µs with waymark, ${whole(theirs)} µs with Hono, and ${whole(bare)} µs with no router at all.`;
}

export const EXTRAS: Record<string, (rounds: number) => Promise<string>> = { size, types, http, client: clientSize };
