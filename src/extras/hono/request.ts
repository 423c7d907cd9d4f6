import type { HonoRequest } from 'hono';

/** The forms in which Hono may keep a body, the most faithful first. Hono 4 may have only the last two. */
const FORMS = ['arrayBuffer', 'text', 'blob', 'formData', 'json'] as const;

/** A request whose body a middleware has read, made whole again from what Hono kept of it. */
export async function requestAfter(req: HonoRequest): Promise<Request> {
  const form = FORMS.find((each) => each in req.bodyCache);
  if (!form) return req.raw;
  const source = form === 'json' ? Response.json(await req.json()) : new Response(await req[form]());
  const headers = new Headers(req.raw.headers);
  // A form that is spelled anew has a new boundary.
  if (form === 'formData') headers.set('content-type', source.headers.get('content-type')!);
  const body = await source.arrayBuffer();
  if (headers.has('content-length')) headers.set('content-length', `${body.byteLength}`);
  return new Request(req.raw, { headers, body });
}

/**
 * Middleware such as `bodyLimit` calls `new Request(request, { body })`, which fails for the look-alike that a Node
 * adapter makes. So it gets a real one, which shares the body's stream with it.
 */
export function realRequest(request: Request): Request {
  const isReal = Object.getPrototypeOf(request) === Request.prototype;
  return isReal || /^(?:GET|HEAD|TRACE|CONNECT)$/.test(request.method) ? request : new Request(request.url, request);
}
