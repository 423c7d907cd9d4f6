/*
 * What the standards say, which is what Workers do. `server-elsewhere.ts` adds what the other runtimes' servers need.
 */

import type { HttpError } from '../../errors/http-error.js';

export function webUrl(url: string): string {
  return url;
}

/** With the response as its own options, Workers keep what has no getter, such as `encodeBody`. */
export function copyResponse(response: Response): Response {
  return new Response(response.body, response);
}

/** The response to a HEAD request, from that of its route. */
export function forHead(response: Response, _request?: Request): Response {
  response.body?.cancel().catch(() => {});
  return response.body ? new Response(null, response) : response;
}

export function isResponse(value: unknown): value is Response {
  return value instanceof Response;
}

export function textResponse(error: HttpError): Response {
  return new Response(error.message, error);
}

export function upgraded(_c: { request: Request }): Response | undefined {
  return undefined;
}
