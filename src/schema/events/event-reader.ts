/*
 * The client's side of an event stream.
 */

import { createParser } from 'eventsource-parser';
import { EVENT_STREAM_TYPE, essenceOf } from '../media-type.js';
import { END_COMMENT, FAILURE_EVENT, START_COMMENT } from './event-format.js';

/** A stream that never ends its event would otherwise fill the reader's memory. */
const MAX_EVENT_LENGTH = 2 ** 24;

interface RawEvent {
  data: string;
  id?: string;
  event?: string;
  retry?: number;
}

/** A response's events, read only as fast as the loop asks. Leaving the loop closes the connection. */
export async function* readEvents(response: Response, routeName: string): AsyncGenerator<unknown> {
  const failure = (problem: string) => new Error(`Route "${routeName}": ${problem}.`);
  const type = essenceOf(response.headers.get('content-type'));
  if (type !== EVENT_STREAM_TYPE) {
    throw failure(
      `the response is ${type || 'of no type'}, not an event stream. Look at \`response\` to see who sent it`,
    );
  }
  if (!response.body) return;
  const reader = response.body.getReader();
  const parser = new EventParser();
  try {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      for (const event of parser.feed(chunk.value)) {
        if (event.event === FAILURE_EVENT) throw failure("the event stream failed on the server. See the server's log");
        yield { ...event, data: parseData(event.data, failure) };
      }
      if (parser.isOverfull) throw failure(`an event is longer than ${MAX_EVENT_LENGTH} characters. Send smaller ones`);
    }
    if (!parser.isComplete) throw failure('the event stream broke off before its end. Call again to resume it');
  } finally {
    // If the stream has failed, the read has thrown that error already.
    reader.cancel().catch(() => {});
  }
}

function parseData(data: string, failure: (problem: string) => Error): unknown {
  try {
    return JSON.parse(data);
  } catch {
    throw failure("an event's data is not JSON. Send the events with reply()");
  }
}

/** From bytes, cut anywhere, to whole events. */
class EventParser {
  isOverfull = false;
  readonly #decoder = new TextDecoder();
  #events: RawEvent[] = [];
  /** Whether the stream has promised to mark its end, and has not done so yet. */
  #awaitsEnd = false;
  #hasLine = false;
  #retry: number | undefined;
  readonly #parser = createParser({
    maxBufferSize: MAX_EVENT_LENGTH,
    onEvent: ({ data, id, event }) => {
      const retry = this.#retry;
      this.#retry = undefined;
      this.#events.push({
        data,
        ...(id !== undefined && { id }),
        ...(event && { event }),
        ...(retry !== undefined && { retry }),
      });
    },
    onRetry: (retry) => {
      this.#retry = retry;
    },
    onComment: (comment) => {
      if (comment === START_COMMENT) this.#awaitsEnd = true;
      if (comment === END_COMMENT) this.#awaitsEnd = false;
    },
    // The standard says to ignore the other errors, such as an unknown field.
    onError: (error) => {
      if (error.type === 'max-buffer-size-exceeded') this.isOverfull = true;
    },
  });

  /** Whether the stream may end here. One without a whole line was cut before it could promise anything. */
  get isComplete(): boolean {
    return this.#hasLine && !this.#awaitsEnd;
  }

  /** The events that these bytes complete. */
  feed(bytes: Uint8Array): RawEvent[] {
    this.#events = [];
    const text = this.#decoder.decode(bytes, { stream: true });
    this.#hasLine ||= /[\r\n]/.test(text);
    this.#parser.feed(text);
    return this.#events;
  }
}
