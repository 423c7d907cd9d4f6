/*
 * How long tsc takes over GitHub's table with schemas: the app, and a call of every route through the typed client.
 * Run `node bench/typecheck.ts [rounds]` after a build.
 */

import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { githubRoutes } from '../test/support/github.ts';
import { ROOT } from '../test/support/servers.ts';

interface Endpoint {
  scope: string;
  action: string;
  method: string;
  path: string;
  params: string[];
  part: 'query' | 'body';
  /** A key that no other route has, so that the checker can't reuse one route's work for the next. */
  field: string;
}

// Hono has no two params in one segment, as in `:base...:head`.
const shared = githubRoutes().filter(({ path }) => !/:[^/]*:/.test(path));
const endpoints = shared.map(({ name, method, path }, index): Endpoint => {
  const [scope = '', action = ''] = name.split('.');
  const part = method === 'GET' || method === 'DELETE' ? 'query' : 'body';
  return { scope, action, method, path, params: path.match(/(?<=:)[\w-]+/g) ?? [], part, field: `field${index}` };
});
const scopes = [...Map.groupBy(endpoints, ({ scope }) => scope)];

const lines = <Item>(items: Item[], write: (item: Item) => string): string => items.map(write).join('\n');
const paramValues = ({ params }: Endpoint): string => `{ ${params.map((name) => `'${name}': 'a'`).join(', ')} }`;

/** Every subject declares all of these, so they cost each the same. */
const SCHEMAS = `import { z } from 'zod';
${lines(
  endpoints,
  ({ field }) => `export const ${field}In = z.object({ ${field}: z.string(), note: z.string().optional() });
export const ${field}Out = z.object({ id: z.number(), ${field}: z.string() });`,
)}`;

/** The last line of a call fails to compile unless the client knows the response's type. */
function check({ field }: Endpoint, call: string, body: string): string {
  return `export async function ${field}() {
  const result = await ${call};
  if (result.status !== 200) return;
  const body = ${body};
  body.${field}.trim();
  // @ts-expect-error
  body.missing;
}`;
}

/** With `sharesErrors`, every route inherits responses from its group and from the table. */
function waymark(sharesErrors: boolean): string {
  const ofGroup = sharesErrors ? ', { responses: { 401: SignIn } }' : '';
  const ofTable = sharesErrors ? ", { responses: { '4XX': problem, '5XX': problem } }" : '';
  const route = ({ action, method, path, part, field }: Endpoint) =>
    `${action}: { route: '${method} ${path}', ${part}: ${field}In, responses: { 200: ${field}Out } },`;
  const handler = ({ action, params, part, field }: Endpoint) =>
    `${action}: (c) => c.reply(200, { id: ${params[0] ? `c.params['${params[0]}'].length` : 1}, ${field}: c.${part}.${field} }),`;
  const call = (endpoint: Endpoint) => {
    const { scope, action, part, field } = endpoint;
    return check(
      endpoint,
      `api.${scope}.${action}({ params: ${paramValues(endpoint)}, ${part}: { ${field}: 'a' } })`,
      'result.body',
    );
  };
  return `import { createRouter, defineRoutes, group } from 'waymark';
import { createClient } from 'waymark/client';
import { problem, validator } from 'waymark/contract';
const SignIn = z.object({ signInAt: z.string() });
const routes = defineRoutes({ ${lines(scopes, ([scope, own]) => `${scope}: group('', { ${lines(own, route)} }${ofGroup}),`)} }${ofTable});
export default createRouter(routes, { ${lines(scopes, ([scope, own]) => `${scope}: { ${lines(own, handler)} },`)} }, { validate: validator() });
const api = createClient(routes);
${lines(endpoints, call)}`;
}

/** An app for each scope, as one chain of all the routes is too deep to check. `isSplit` gives each its own client too. */
function hono(isSplit: boolean): string {
  const target = ({ part }: Endpoint) => (part === 'body' ? 'json' : 'query');
  const route = (endpoint: Endpoint) => {
    const { method, path, params, field } = endpoint;
    const id = params[0] ? `c.req.param('${params[0]}').length` : 1;
    const handler = `(c) => c.json({ id: ${id}, ${field}: c.req.valid('${target(endpoint)}').${field} }, 200)`;
    return `.${method.toLowerCase()}('${path}', sValidator('${target(endpoint)}', ${field}In), ${handler})`;
  };
  const call = (endpoint: Endpoint) => {
    const { scope, method, path, params, field } = endpoint;
    const steps = path
      .slice(1)
      .split('/')
      .map((segment) => `['${segment || 'index'}']`);
    const input = `{ ${params[0] ? `param: ${paramValues(endpoint)}, ` : ''}${target(endpoint)}: { ${field}: 'a' } }`;
    return check(
      endpoint,
      `${isSplit ? `${scope}Api` : 'api'}${steps.join('')}.$${method.toLowerCase()}(${input})`,
      'await result.json()',
    );
  };
  return `import { sValidator } from '@hono/standard-validator';
import { Hono } from 'hono';
import { hc } from 'hono/client';
${lines(scopes, ([scope, own]) => `const ${scope}App = new Hono()${lines(own, route)};`)}
const app = new Hono()${lines(scopes, ([scope]) => `.route('/', ${scope}App)`)};
export default app;
${isSplit ? lines(scopes, ([scope]) => `const ${scope}Api = hc<typeof ${scope}App>('');`) : `const api = hc<typeof app>('');`}
${lines(endpoints, call)}`;
}

const SUBJECTS: Record<string, string> = {
  'the schemas alone': '',
  waymark: waymark(true),
  'waymark, with no shared errors': waymark(false),
  'Hono, one client': hono(false),
  'Hono, a client for each scope': hono(true),
};

/** CPU time on one thread, which depends least on the machine's cores and load. The shell's `times` has a child's. */
function compile(folder: string, source: string): { seconds: number; instantiations: number } {
  writeFileSync(join(folder, 'app.ts'), `${SCHEMAS}\n${source}`);
  const script = '"$0" --extendedDiagnostics --singleThreaded && times';
  const options = { cwd: folder, encoding: 'utf8', maxBuffer: 1e8 } as const;
  const { status, stdout, error } = spawnSync('sh', ['-c', script, join(ROOT, 'node_modules/.bin/tsc')], options);
  if (status !== 0) throw new Error(`tsc failed:\n${stdout?.slice(0, 2000)}`, { cause: error });
  const userAndSystem = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  return {
    seconds: userAndSystem.reduce((sum, [, minutes, seconds]) => sum + 60 * Number(minutes) + Number(seconds), 0),
    instantiations: Number(/Instantiations: +(\d+)/.exec(stdout)![1]),
  };
}

function prepare(folder: string): void {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: 'es2022',
    module: 'preserve',
    types: [],
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['app.ts'] }));
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/waymark'));
  for (const name of ['zod', 'hono', '@hono'])
    symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name));
}

const rounds = Number(process.argv[2] ?? 3);
if (!Number.isInteger(rounds) || rounds < 1) {
  console.error('Usage: node bench/typecheck.ts [rounds]');
  process.exit(2);
}

const folder = mkdtempSync(join(tmpdir(), 'waymark-typecheck-'));
const best = new Map<string, ReturnType<typeof compile>>();
try {
  prepare(folder);
  // The subjects take turns and each keeps its best, since noise only ever adds.
  for (let round = 0; round < rounds; round++) {
    for (const [name, source] of Object.entries(SUBJECTS)) {
      const result = compile(folder, source);
      if (result.seconds < (best.get(name)?.seconds ?? Infinity)) best.set(name, result);
    }
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}

console.log(`${endpoints.length} routes, best of ${rounds}\n`);
console.log("| program | CPU seconds | instantiations | time over waymark's |\n| --- | --- | --- | --- |");
for (const [name, { seconds, instantiations }] of best) {
  const ratio = seconds / best.get('waymark')!.seconds;
  console.log(`| ${name} | ${seconds.toFixed(2)} | ${instantiations.toLocaleString('en')} | ${ratio.toFixed(1)}× |`);
}
