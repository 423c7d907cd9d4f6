/*
 * From a `Response` to what a call resolves with.
 */

import { forStatus } from '../schema/by-status.js';
import { essenceOf } from '../schema/media-type.js';
import type { CallPlan } from './plan.js';
import { ResponseError } from './response-error.js';

/** The plan of the call that got each response, since `unwrap` is given only what the call resolved with. */
const plans = new WeakMap<Response, CallPlan>();

export async function readResponse(plan: CallPlan, response: Response): Promise<object> {
  const { status, ok } = response;
  plans.set(response, plan);
  const body = await bodyOf(plan, response);
  if (ok && plan.responses?.[status] === 'data' && isHtml(response)) throw pageInPlaceOfData(response, body);
  return { status, ok, body, response };
}

export function isHtml({ headers }: Response): boolean {
  return essenceOf(headers.get('content-type')) === 'text/html';
}

export function pageInPlaceOfData(response: Response, body: unknown): ResponseError {
  const advice = 'See `response.url`: a redirect may have led to a sign-in page';
  return failure(response, body, `the ${response.status} response is an HTML page, not JSON. ${advice}`);
}

export function failure(response: Response, body: unknown, problem: string): ResponseError {
  return new ResponseError(`Route "${plans.get(response)?.name ?? '(unknown)'}": ${problem}.`, response, body);
}

/** The JSON or text that a call left unread only because its route declares no responses. */
export function readUndeclared(response: Response): unknown {
  const isUndeclared = !plans.get(response)?.responses && !response.bodyUsed;
  return isUndeclared && isText(response, false) ? readData(response.clone()) : undefined;
}

/** The `body` of a call's result. It is `undefined` for a response that is left unread, or is empty. */
function bodyOf({ name, responses, readEvents }: CallPlan, response: Response): unknown {
  if (!responses) {
    // A route that declares no responses keeps its own unread, but the types promise a 422's issues.
    return response.status === 422 && isText(response, true) ? readData(response.clone()) : undefined;
  }
  const kind = forStatus(responses, response.status);
  if (kind === 'media') return undefined;
  if (kind === 'events') return readEvents?.(response, name);
  return isText(response, response.status in responses || !response.ok) ? readData(response) : undefined;
}

const STREAMING_TYPE = /event-stream|ndjson|jsonl|json-seq|json-stream|stream\+json/;
const TEXT_TYPE = /^text\/|json|[/+](?:xml|(?:x-)?yaml|javascript|x-www-form-urlencoded)$/;
const OTHER_CHARSET = /;\s*charset=(?!"?(?:utf-?8|us-ascii))/i;

/** Reading anything else as text would mangle it, or never end. `isExpected` says what to make of a doubtful case. */
function isText({ headers }: Response, isExpected: boolean): boolean {
  const type = headers.get('content-type');
  if (!type) return isExpected;
  const essence = essenceOf(type);
  return TEXT_TYPE.test(essence) && !STREAMING_TYPE.test(essence) && (isExpected || !OTHER_CHARSET.test(type));
}

async function readData(response: Response): Promise<unknown> {
  const isJson = essenceOf(response.headers.get('content-type')).includes('json');
  const text = await response.text();
  if (!text) return undefined;
  try {
    return isJson ? JSON.parse(text) : text;
  } catch {
    // No status throws, so what only claims to be JSON stays text.
    return text;
  }
}
