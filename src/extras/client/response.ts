/*
 * From a `Response` to what a call resolves with.
 */

import type { CallPlan } from './plan.js';

export async function readResponse(plan: CallPlan, response: Response): Promise<object> {
  const { status, ok } = response;
  return { status, ok, body: await bodyOf(plan, response), response };
}

function bodyOf({ responses }: CallPlan, response: Response): Promise<unknown> | undefined {
  if (responses) return readData(response);
  // A route that declares no responses keeps its own unread, but the types promise a 422's issues.
  return response.status === 422 ? readData(response.clone()) : undefined;
}

async function readData(response: Response): Promise<unknown> {
  const text = await response.text();
  if (!text) return undefined;
  if (!/json/i.test(response.headers.get('content-type') ?? '')) return text;
  try {
    return JSON.parse(text);
  } catch {
    // No status throws, so what only claims to be JSON stays text.
    return text;
  }
}
