/*
 * Real servers on loopback, for the tests and the benchmark. Each start gives `{ origin, stop }`.
 */

import { spawn } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { type RequestOptions, request } from 'node:http';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { type BuildOptions, build } from 'esbuild';
import { Miniflare } from 'miniflare';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const SCRIPTS = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).scripts;
export const TOOL_ENV = {
  ...process.env,
  PATH: join(ROOT, 'node_modules/.bin') + delimiter + process.env.PATH,
  CLOUDFLARE_CF_FETCH_ENABLED: 'false',
  DENO_NO_UPDATE_CHECK: '1',
  DO_NOT_TRACK: '1',
  // The tests start hundreds of processes. None uses TLS, and these two make each start sooner.
  NODE_EXTRA_CA_CERTS: undefined,
  NODE_COMPILE_CACHE: join(ROOT, 'node_modules/.cache/node'),
};

/** It is below the ports that the system hands out, or another server could be given it before a slow command binds it. */
export async function freePort(): Promise<number> {
  const port = randomInt(20_000, 32_000);
  const server = createServer().listen(port, '127.0.0.1');
  try {
    await once(server, 'listening');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') return freePort();
    throw error;
  }
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Runs a shell command that has a `--port`, on a free port in its place. */
export async function startCommand(command: string, cwd = ROOT) {
  const port = await freePort();
  const inspector = command.includes('wrangler dev') ? ` --inspector-port ${await freePort()}` : '';
  const origin = `http://127.0.0.1:${port}`;
  const ask = async () =>
    (await fetch(origin, { redirect: 'manual', signal: AbortSignal.timeout(5000) })).arrayBuffer();
  return { origin, ...(await startProcess(command.replace(/--port \d+/, `--port ${port}${inspector}`), ask, cwd)) };
}

/** Runs a shell command, and waits until `ask` no longer rejects. `output` gives the end of what it has printed. */
export async function startProcess(line: string, ask: () => Promise<unknown>, cwd = ROOT) {
  const child = spawn(line, { cwd, env: TOOL_ENV, shell: true, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const closed = once(child, 'close');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      output = (output + chunk).slice(-4000);
    });
  }
  const stop = async () => {
    if (child.exitCode === null) process.kill(-child.pid!, 'SIGKILL');
    await closed;
  };

  for (const deadline = Date.now() + 120_000; Date.now() < deadline && child.exitCode === null; await sleep(100)) {
    if (await ask().catch(() => {})) return { stop, output: () => output };
  }
  await stop();
  throw new Error(`\`${line}\` did not serve:\n${output}`);
}

/** `npm start`, with a database of its own. `edit` may change the command. */
export async function startExample(edit = (command: string) => command) {
  const state = mkdtempSync(join(tmpdir(), 'waymark-d1-'));
  const { origin, stop } = await startCommand(
    edit(SCRIPTS.start).replaceAll('--local', `--local --persist-to "${state}"`),
  );
  return { origin, stop: () => stop().then(() => rmSync(state, { recursive: true, force: true })) };
}

/** Bundles with the conditions that wrangler uses. */
export async function bundle(options: BuildOptions) {
  const defaults: BuildOptions = { bundle: true, format: 'esm', conditions: ['workerd', 'worker', 'browser'] };
  const { outputFiles, metafile } = await build({
    ...defaults,
    absWorkingDir: ROOT,
    ...options,
    metafile: true,
    write: false,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0]!.inputs);
  return { code: outputFiles[0]!.text, files: inputs.filter(([, input]) => input.bytesInOutput).map(([file]) => file) };
}

export async function startWorker(code: string, options?: object) {
  const config = {
    name: 'app',
    compatibilityDate: '2026-12-01',
    compatibilityFlags: ['no_nodejs_compat', 'no_nodejs_compat_v2'],
    manifest: { mainModule: 'app.mjs', modules: { 'app.mjs': { type: 'esm' as const, contents: code } } },
    env: {},
    exports: {},
  };
  const miniflare = new Miniflare({
    host: '127.0.0.1',
    cf: false,
    telemetry: { enabled: false },
    workers: [{ config }],
    ...options,
  });
  return { origin: (await miniflare.ready).origin, stop: () => miniflare.dispose() };
}

/** How each runtime serves a module's default export. */
export const RUNTIMES = {
  workerd: async (app: string) => startWorker((await bundle({ entryPoints: [app] })).code),
  Deno: (app: string) => startCommand(`deno serve --allow-net=127.0.0.1 --host 127.0.0.1 --port 0 ${app}`),
  Bun: (app: string) => startCommand(`bun --port 0 ${app}`),
  Node: (app: string) => startCommand(`srvx serve --prod --host 127.0.0.1 --port 0 --entry ${app}`),
};

/** Sends a request line as it is, which `fetch` would tidy first. */
export async function rawRequest(origin: string, target: string, host = new URL(origin).host) {
  const socket = connect(Number(new URL(origin).port), '127.0.0.1');
  socket.write(`GET ${target} HTTP/1.1\r\nHost: ${host}\r\nConnection: close\r\n\r\n`);
  let text = '';
  for await (const chunk of socket) {
    text += chunk;
    if (text.includes('\r\n\r\n')) break;
  }
  return { status: Number(text.split(' ')[1]), location: /^location: (.*)\r$/im.exec(text)?.[1] };
}

/** A request with any method, `Host` or socket, none of which `fetch` allows. */
export async function plainRequest(url: string, options: RequestOptions = {}) {
  const outgoing = request(url, { agent: false, ...options }).end();
  const [response] = await once(outgoing, 'response');
  // A reset from here on fails the read below, and must not end the process too.
  outgoing.on('error', () => {});
  let text = '';
  for await (const chunk of response) text += chunk;
  return { status: response.statusCode, headers: response.headers, text };
}

/** What a WebSocket replies to `ping`. */
export function echoOver(url: string, headers = {}) {
  // Node's client takes headers where a browser's takes protocols.
  const socket = new WebSocket(url.replace('http', 'ws'), { headers } as never);
  return new Promise((resolve, reject) => {
    socket.onopen = () => socket.send('ping');
    socket.onmessage = ({ data }) => resolve(data);
    socket.onerror = () => reject(new Error(`No WebSocket at ${url}.`));
  }).finally(() => socket.close());
}
