import type { Route } from '../../core/route/route.js';
import type { App } from '../../core/router/app.js';
import type { Answer, MiddlewareContext } from '../../core/router/context-types.js';
import { forStatus } from '../../schema/by-status.js';
import type { Content, DataContent, MediaContent } from '../../schema/content.js';
import { BINARY_TYPE, defaultTypeOf, essenceOf, isAmong, JSON_TYPE } from '../../schema/media-type.js';
import { isBlob } from '../../schema/raw-body.js';
import { runSchema } from '../../schema/run/run-schema.js';
import { whenSettled } from '../../schema/run/thenable.js';
import { EVENT_STREAM_HEADERS, eventsBody } from '../events/reply-events.js';
import { jsonTextOf, outputOf, replyError, withDefaults } from './reply-parts.js';

export type UntypedReply = (status: number, value?: unknown, init?: ResponseInit) => Answer;

const CHARSET = /;\s*charset=[^;]+/i;

/** Gives each request to a route its `reply`. */
export function createReply(
  app: App,
  route: Route,
  responses: Readonly<Record<string, Content>>,
): (c: MiddlewareContext) => UntypedReply {
  function sendData({ mediaTypes }: DataContent, status: number, value: unknown, init?: ResponseInit): Response {
    // The schema has no JSON Schema, or is a union with a file.
    if (isBlob(value))
      return new Response(value, withDefaults(status, init, { 'content-type': value.type || BINARY_TYPE }));
    const type = mediaTypes[0] ?? JSON_TYPE;
    // Bun and Deno make a response sooner with no options at all.
    const plain = init || status !== 200 ? { ...init, status } : undefined;
    if (value === undefined) return new Response(null, plain);
    try {
      return Response.json(value, type === JSON_TYPE ? plain : withDefaults(status, init, { 'content-type': type }));
    } catch (error) {
      // This throws an error that names the route if the value is at fault, and not the options.
      jsonTextOf(route, status, value);
      throw error;
    }
  }

  function sendMedia({ mediaTypes }: MediaContent, status: number, value: unknown, init?: ResponseInit): Response {
    // The schema has let it through, so it is a body or nothing. A form's type names its boundary, which the runtime picks.
    const body = value as BodyInit | null | undefined;
    if (body === undefined || body === null || body instanceof FormData) return new Response(body, { ...init, status });
    const type = new Headers(init?.headers).get('content-type') ?? typeFor(body, mediaTypes);
    if (type && isAmong(type, mediaTypes))
      return new Response(body, withDefaults(status, init, { 'content-type': type }));
    const problem = `the body for ${status} is ${type ?? 'of no type'}, but must be ${mediaTypes.join(' or ')}`;
    throw replyError(route, `${problem}. Pass a Blob of such a type, or { headers: { 'content-type': … } }`);
  }

  return (c) => (status, value, init) => {
    const content = forStatus(responses, status);
    if (!content) {
      throw replyError(
        route,
        `${status} is not among its responses, ${Object.keys(responses).join(', ')}. Add it there`,
      );
    }
    if (content.kind === 'empty') {
      if (value === undefined || value === null) return new Response(null, { ...init, status });
      throw replyError(route, `${status} has no body, so reply takes no value for it`);
    }
    if (content.kind === 'events') {
      const hooks = { report: (error: unknown) => report(app, error, c), waitUntil: c.waitUntil, request: c.request };
      const body = eventsBody(route, content.schema, value, hooks);
      return new Response(body, withDefaults(status, init, EVENT_STREAM_HEADERS));
    }
    return whenSettled(runSchema(content.schema, value), (result) => {
      const output = outputOf(route, status, content.schema, result);
      return content.kind === 'data'
        ? sendData(content, status, output, init)
        : sendMedia(content, status, output, init);
    });
  };
}

/** A blob's own type, or else the first declared. Where just one is declared, that one holds whatever a blob says. */
function typeFor(body: BodyInit, declared: readonly string[]): string | undefined {
  const own = isBlob(body) && essenceOf(body.type) !== BINARY_TYPE ? body.type : undefined;
  const onlyOne = declared.length === 1 && !declared[0]?.endsWith('/*');
  const type = own && !onlyOne ? own : defaultTypeOf(declared);
  if (!type || !/^text\//i.test(type) || CHARSET.test(type)) return type;
  // Without a charset, browsers read text as Latin-1. A string goes out in UTF-8, and a blob may name its own.
  const charset = typeof body === 'string' ? '; charset=utf-8' : CHARSET.exec(own ?? '')?.[0];
  return type + (charset ?? '');
}

/** Reports a stream's error. As for a handler that fails, `onError` takes the place of the log. It is too late for the response that it gives. */
async function report({ options: { onError } }: App, error: unknown, c: MiddlewareContext): Promise<void> {
  try {
    if (onError) await onError(error, c);
    else console.error(error);
  } catch (second) {
    console.error(error);
    if (second !== error) console.error(second);
  }
}
