/*
 * The server's side of an event stream.
 */

import { END, FAILURE, KEEP_ALIVE, START } from '../../schema/events/event-format.js';

/** Bun closes a connection after ten idle seconds, and most proxies after thirty or more. */
const KEEP_ALIVE_MS = 5000;

const ENCODER = new TextEncoder();

export type EventIterable = AsyncIterable<unknown> | Iterable<unknown>;

export function isEventIterable(value: unknown): value is EventIterable {
  return typeof value === 'object' && value !== null && (Symbol.asyncIterator in value || Symbol.iterator in value);
}

/** What a stream needs of its request once the status has gone out. */
export interface StreamHooks {
  /** Gets whatever is thrown. It never rejects. */
  report(error: unknown): Promise<void>;
  /** Workers would otherwise stop a source that is on its way to its `finally`. */
  waitUntil(promise: Promise<unknown>): void;
  request: Request;
}

/** A body that asks `source` for an event only when the reader wants one. `write` gives an event's text, or throws. */
export function streamEvents(
  source: EventIterable,
  write: (event: unknown) => string | Promise<string>,
  { report, waitUntil, request }: StreamHooks,
): ReadableStream<Uint8Array> {
  const events = iteratorOf(source);
  let state: 'idle' | 'waiting' | 'closed' = 'idle';
  let keepAlive: ReturnType<typeof setTimeout> | undefined;

  async function endSource(): Promise<void> {
    try {
      await events.return?.();
    } catch (error) {
      await report(error);
    }
  }

  async function nextText(): Promise<string> {
    try {
      const next = await events.next();
      return next.done ? END : await write(next.value);
    } catch (error) {
      if (state === 'closed' && isAbort(error, request)) return END;
      await report(error);
      if (state !== 'closed') waitUntil(endSource());
      return FAILURE;
    }
  }

  function send(text: string, controller: ReadableStreamDefaultController<Uint8Array>): void {
    if (state === 'closed') return;
    clearTimeout(keepAlive);
    // Before the text is sent, since sending may call `pull` again.
    const isLast = text === END || text === FAILURE;
    state = isLast ? 'closed' : 'idle';
    controller.enqueue(ENCODER.encode(text));
    if (isLast) controller.close();
  }

  return new ReadableStream<Uint8Array>(
    {
      start: (controller) => controller.enqueue(ENCODER.encode(START)),
      pull(controller) {
        if (state === 'closed') return;
        // One comment for each read, so a stream that nobody reads has no timer.
        clearTimeout(keepAlive);
        keepAlive = setTimeout(() => controller.enqueue(ENCODER.encode(KEEP_ALIVE)), KEEP_ALIVE_MS);
        if (state === 'waiting') return;
        state = 'waiting';
        void nextText().then((text) => send(text, controller));
      },
      cancel() {
        clearTimeout(keepAlive);
        // Not awaited: a generator that is waiting ends only at its next `yield`.
        if (state !== 'closed') waitUntil(endSource());
        state = 'closed';
      },
    },
    { highWaterMark: 0 },
  );
}

function iteratorOf(source: EventIterable): AsyncIterator<unknown> | Iterator<unknown> {
  if (!(Symbol.asyncIterator in source)) return source[Symbol.iterator]();
  if (!(source instanceof ReadableStream)) return source[Symbol.asyncIterator]();
  // A stream's own iterator cancels it only after the pending read, which an idle stream never finishes.
  const reader = source.getReader();
  return { next: () => reader.read(), return: async () => ({ done: true, value: await reader.cancel() }) };
}

/** Whether a source threw only because it waited with the request's signal. On Node, its reason is the socket's error. */
function isAbort(error: unknown, request: Request): boolean {
  return Object(error).name === 'AbortError' || (request.signal.aborted && error === request.signal.reason);
}
