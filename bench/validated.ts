/*
 * The work of the validated rows: requests for the app that a subject's `validated` makes.
 */

import { timeOf } from './clock.ts';
import type { Job, Subject } from './types.ts';

const VARIANTS = 50;
const BATCH = 200;
const WARM_UP_BATCHES = 40;
const HOST = 'localhost:8787';

/** Makes a request, and says what its handler must get. */
type Case = [make: () => Request, input: unknown[]];

function getCase(at: number): Case {
  const query = { q: at % 2 ? `web routers ${at}` : `café${at}`, page: at + 1, sort: 'top', tag: ['js', `t${at}`] };
  const search = new URLSearchParams({ q: query.q, page: `${query.page}`, sort: query.sort });
  for (const tag of query.tag) search.append('tag', tag);
  const url = `http://${HOST}/posts/${at + 1000}/comments?${search}`;
  return [() => new Request(url, { headers: { host: HOST } }), [{ id: at + 1000 }, query]];
}

function postCase(at: number): Case {
  const text = 'A paragraph of a post, in a café. '.repeat(1 + (at % 10));
  const post = { title: `Post ${at}`, text, draft: false, tags: ['js', `t${at}`], author: { id: at, name: 'Ann' } };
  // Bytes with their length, as a server would hand them over.
  const body = new TextEncoder().encode(JSON.stringify(post));
  const headers = { host: HOST, 'content-type': 'application/json', 'content-length': `${body.length}` };
  return [() => new Request(`http://${HOST}/posts`, { method: 'POST', headers, body }), [post]];
}

/** Gives a function that takes one sample: the nanoseconds for a request. */
export async function validated(subject: Subject, { method }: Job): Promise<() => Promise<number>> {
  const found = new Response(null);
  let seen: unknown[] = [];
  const fetch = subject.validated((...input) => {
    seen = input;
    return found;
  });
  const cases = Array.from({ length: VARIANTS }, (_, at) => (method === 'POST' ? postCase : getCase)(at));
  for (const [make, input] of cases) {
    const { status } = await fetch(make());
    if (status !== 200 || JSON.stringify(seen) !== JSON.stringify(input))
      throw new Error(`Wrong input for ${make().url}`);
  }

  // A body can be read once, so each sample gets new requests, made before its clock starts.
  async function sample(): Promise<number> {
    const requests = Array.from({ length: BATCH }, (_, at) => cases[at % VARIANTS]![0]());
    const elapsed = await timeOf(async () => {
      for (const request of requests) await fetch(request);
    });
    return (elapsed * 1e6) / BATCH;
  }
  for (let batch = 0; batch < WARM_UP_BATCHES; batch++) await sample();
  return sample;
}
