/*
 * One measurement of one subject. This runs in a process of its own, on any of the runtimes.
 */

import { requestsFor, TABLES } from './tables.js';

const ORIGIN = 'http://localhost:8787';
const WARM_UP_MS = 300;
const SAMPLE_MS = 40;
const SAMPLES = 7;

const readProperty = (params, name) => params[name];

// Results flow into these, so that no engine can skip the work.
const seen = { route: undefined, length: 0, result: undefined };
const held = [];

function check(isRight, request) {
  if (!isRight) throw new Error(`Wrong answer for ${request.route.method} ${request.path.slice(0, 200)}`);
}

const lengthOf = (params) => Object.values(params).join('').length;

/** Handlers read each of their params, and share one Response. */
function appOptions({ middleware = 0 }) {
  const [found, missing] = [new Response(null), new Response(null, { status: 404 })];
  const answer = (route, source, read = readProperty) => {
    seen.route = route;
    seen.length = 0;
    for (const name of route.params) seen.length += read(source, name)?.length ?? 0;
    return found;
  };
  return { answer, notFound: () => missing, middleware };
}

const toRequest = ({ route, path }) => new Request(ORIGIN + path, { method: route.method });

async function checkApp(fetch, requests, { miss, subject }) {
  for (const request of requests) {
    const { status } = await fetch(toRequest(request));
    // Hono's nearest forms split some paths differently, so there the route alone is checked.
    const paramsAgree = () => (subject === 'hono' && request.route.hono) || seen.length === lengthOf(request.params);
    check(miss ? status === 404 : status === 200 && seen.route === request.route && paramsAgree(), request);
  }
}

/** Nanoseconds for one call: the median of several samples. */
async function time(inputs, call) {
  let at = 0;
  async function sample(count) {
    const start = performance.now();
    for (let left = count; left > 0; left--) {
      const result = call(inputs[at]);
      seen.result = result instanceof Promise ? await result : result;
      if (++at === inputs.length) at = 0;
    }
    return performance.now() - start;
  }
  let count = 1;
  for (const end = performance.now() + WARM_UP_MS; ; ) {
    if ((await sample(count)) < SAMPLE_MS) count = Math.ceil(count * 1.5);
    else if (performance.now() > end) break;
  }
  const times = [];
  while (times.length < SAMPLES) times.push(await sample(count));
  return (times.sort((a, b) => a - b)[SAMPLES >> 1] * 1e6) / count;
}

const WORKS = {
  async fetch(load, routes, requests, job) {
    const fetch = (await load()).app(routes, appOptions(job));
    // A scan takes milliseconds for each request.
    if (job.subject === 'urlpattern-scan') requests.length = 200;
    await checkApp(fetch, requests, job);
    return time(requests.map(toRequest), (request) => fetch(request));
  },

  async find(load, routes, requests) {
    const { finder, nameOf } = await load();
    const find = finder(routes);
    // Through a URL, so that each path is one flat string, as a server would hand it over.
    const inputs = requests.map(({ route, path }) => ({ method: route.method, path: new URL(ORIGIN + path).pathname }));
    for (const request of requests) {
      const found = find(request.route.method, request.path);
      check(nameOf(found) === request.route.name && lengthOf(found.params ?? {}) === lengthOf(request.params), request);
    }
    return time(inputs, ({ method, path }) => find(method, path));
  },

  async link(load, routes, requests) {
    const link = (await load()).linker(routes);
    for (const request of requests) check(link(request.route, request.params) === request.path, request);
    return time(requests, ({ route, params }) => link(route, params));
  },

  /** Milliseconds to run the library's modules, build the app and answer once. */
  async start(load, routes, requests, job) {
    const [options, request] = [appOptions(job), toRequest(requests[0])];
    const start = performance.now();
    const fetch = (await load()).app(routes, options);
    await fetch(request);
    const elapsed = performance.now() - start;
    await checkApp(fetch, requests.slice(0, 100), job);
    return elapsed;
  },

  /** Keeps an app that has served every route. The caller weighs the heap between calls. */
  async hold(load, routes, requests, job) {
    const fetch = (await load()).app(routes, appOptions(job));
    await checkApp(fetch, requests, job);
    return held.push(fetch);
  },
};

let prepared;

/** `load` imports the subject. */
export function runJob(job, load) {
  if (!prepared) {
    const routes = TABLES[job.table](job.length);
    prepared = [routes, requestsFor(routes, job.miss)];
  }
  return WORKS[job.work](load, ...prepared, job);
}

/** Kilobytes that one more app adds to the heap. The first pays for the library's code. */
export async function weigh(hold, heapUsed) {
  const COPIES = 4;
  await hold();
  const before = await heapUsed();
  for (let copy = 0; copy < COPIES; copy++) await hold();
  return ((await heapUsed()) - before) / COPIES / 1000;
}
