/*
 * One measurement of one subject. This runs in a process of its own, on any of the runtimes.
 */

import { timeOf } from './clock.ts';
import { formNamed } from './forms.ts';
import { requestsFor, TABLES } from './tables.ts';
import type { AppOptions, BenchRequest, BenchRoute, Fetch, Job, Subject, Values } from './types.ts';
import { validated } from './validated.ts';

/** An engine optimizes code after so many calls, so slower work gets longer to warm up, within these times. */
const WARM_UP = { calls: 150_000, leastMs: 200, mostMs: 400 };
const TURN_MS = 10;

type Turn = () => number | Promise<number>;
type Load = () => Promise<Subject>;
type Work = (load: Load, routes: BenchRoute[], requests: BenchRequest[], job: Job) => Turn | Promise<Turn>;

const readProperty = (params: unknown, name: string) => (params as Values)[name];

// Results flow into these, so that no engine can skip the work.
const seen: { route: BenchRoute | undefined; length: number; result: unknown } = {
  route: undefined,
  length: 0,
  result: undefined,
};
const held: Fetch[] = [];

function check(isRight: boolean, request: BenchRequest): void {
  if (!isRight) throw new Error(`Wrong response for ${request.route.method} ${request.path.slice(0, 200)}`);
}

const lengthOf = (params: object): number => Object.values(params).join('').length;

/** Handlers read each of their params, and share one Response. */
function appOptions({ middleware = 0, debug }: Job): AppOptions {
  const [found, missing] = [new Response(null), new Response(null, { status: 404 })];
  const respond: AppOptions['respond'] = (route, source, read = readProperty) => {
    seen.route = route;
    seen.length = 0;
    for (const name of route.params) seen.length += read(source, name)?.length ?? 0;
    return found;
  };
  return { respond, notFound: () => missing, middleware, debug };
}

/** With the `Host` header that a server would hand over, since waymark checks it. */
function toRequest({ route, host = 'localhost', path }: BenchRequest): Request {
  return new Request(`http://${host}:8787${path}`, { method: route.method, headers: { host: `${host}:8787` } });
}

/** Checks an app's responses, and says whether any came as a promise. */
async function checkApp(
  fetch: Fetch,
  requests: BenchRequest[],
  { miss, subject }: Job,
  made = requests.map(toRequest),
): Promise<boolean> {
  let isAsync = false;
  for (const [at, request] of requests.entries()) {
    const result = fetch(made[at]!);
    isAsync ||= result instanceof Promise;
    const { status } = await result;
    // Hono's nearest forms split some paths differently, so there the route alone is checked.
    const paramsAgree = () =>
      (subject?.startsWith('hono') && !!request.route.hono) || seen.length === lengthOf(request.params);
    check(miss ? status === 404 : status === 200 && seen.route === request.route && paramsAgree(), request);
  }
  return isAsync;
}

/** Warms up, and returns a function that takes one sample: the nanoseconds for a call. */
async function timer<Input>(inputs: Input[], call: (input: Input) => unknown, isAsync = false): Promise<Turn> {
  let at = 0;
  function loop(count: number): void {
    for (let left = count; left > 0; left--) {
      seen.result = call(inputs[at]!);
      if (++at === inputs.length) at = 0;
    }
  }
  async function loopAndAwait(count: number): Promise<void> {
    for (let left = count; left > 0; left--) {
      seen.result = await call(inputs[at]!);
      if (++at === inputs.length) at = 0;
    }
  }
  let count = 1;
  const run = () => (isAsync ? loopAndAwait : loop)(count);
  const began = performance.now();
  // The engine gets quicker as it warms up, so the count that fills a turn is worked out again each time.
  for (
    let calls = 0;
    performance.now() - began < (calls < WARM_UP.calls ? WARM_UP.mostMs : WARM_UP.leastMs);
    calls += count
  ) {
    const start = performance.now();
    await run();
    count = Math.ceil(count * Math.min(2, TURN_MS / (performance.now() - start)));
  }
  return async () => ((await timeOf(run)) * 1e6) / count;
}

const WORKS: Record<Job['work'], Work> = {
  async fetch(load, routes, requests, job) {
    const fetch = (await load()).app(routes, appOptions(job));
    // A scan takes milliseconds for each request.
    if (job.subject === 'urlpattern-scan') requests.length = 40;
    const made = requests.map(toRequest);
    return timer(made, (request) => fetch(request), await checkApp(fetch, requests, job, made));
  },

  async find(load, routes, requests) {
    const { finder, nameOf } = await load();
    const find = finder(routes);
    // Through a URL, so that each path is one flat string, as a server would hand it over.
    const inputs = requests.map(({ route, path }) => ({
      method: route.method,
      path: new URL(path, 'http://localhost').pathname,
    }));
    for (const request of requests) {
      const found = find(request.route.method, request.path);
      check(nameOf(found) === request.route.name && lengthOf(found.params ?? {}) === lengthOf(request.params), request);
    }
    return timer(inputs, ({ method, path }) => find(method, path));
  },

  async link(load, routes, requests, job) {
    const link = (await load()).linker(routes, formNamed(job.form)?.options);
    // path-to-regexp writes the root under an optional prefix as nothing.
    for (const request of requests) check((link(request.route, request.params) || '/') === request.path, request);
    return timer(requests, ({ route, params }) => link(route, params));
  },

  validate: async (load, _routes, _requests, job) => validated(await load(), job),

  /** Milliseconds to run the library's modules, build the app and respond to its first requests. */
  start(load, routes, requests, job) {
    const [options, made] = [appOptions(job), requests.slice(0, job.count).map(toRequest)];
    return async () => {
      let fetch: Fetch | undefined;
      const elapsed = await timeOf(async () => {
        fetch = (await load()).app(routes, options);
        for (const request of made) await fetch(request);
      });
      await checkApp(fetch!, requests.slice(0, 20), job);
      return elapsed;
    };
  },

  /** Each turn keeps one more app that has served every route. The caller measures the heap between turns. */
  hold: (load, routes, requests, job) => async () => {
    const fetch = (await load()).app(routes, appOptions(job));
    await checkApp(fetch, requests, job);
    return held.push(fetch);
  },
};

/** Sets a job up, and gives the function that takes one figure. `load` imports the subject. */
export async function setUp(job: Job, load: Load): Promise<Turn> {
  const table = TABLES[job.table]!(job.length);
  const routes = formNamed(job.form)?.apply(table) ?? table;
  return WORKS[job.work](load, routes, requestsFor(routes, job), job);
}
