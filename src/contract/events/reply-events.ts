import { describeValue } from '../../core/errors/describe.js';
import type { Route } from '../../core/route/route.js';
import type { StandardSchema } from '../../core/route/schema-types.js';
import { problemWithFields, writeEvent } from '../../schema/events/event-format.js';
import { isObject } from '../../schema/json.js';
import { EVENT_STREAM_TYPE } from '../../schema/media-type.js';
import { runSchema } from '../../schema/run/run-schema.js';
import { whenSettled } from '../../schema/run/thenable.js';
import { jsonTextOf, outputOf, replyError } from '../reply/reply-parts.js';
import { isEventIterable, type StreamHooks, streamEvents } from './event-writer.js';

/** `no-transform` keeps a compressing proxy or middleware from holding events back, and the last header does so for nginx. */
export const EVENT_STREAM_HEADERS = {
  'content-type': EVENT_STREAM_TYPE,
  'cache-control': 'no-cache, no-transform',
  'x-accel-buffering': 'no',
};

/** The body for what a handler gave to `reply`. Each event's data is checked and stripped as any reply is. */
export function eventsBody(
  route: Route,
  schema: StandardSchema,
  source: unknown,
  hooks: StreamHooks,
): ReadableStream<Uint8Array> {
  function write(event: unknown): string | Promise<string> {
    if (!isObject(event) || !('data' in event)) {
      throw replyError(route, `an event is ${describeValue(event)} with no data. Yield { data, id?, event?, retry? }`);
    }
    const { data, ...fields } = event;
    const problem = problemWithFields(fields);
    if (problem) throw replyError(route, problem);
    return whenSettled(runSchema(schema, data), (result) => {
      const output = outputOf(route, 'an event', schema, result);
      return writeEvent(fields, jsonTextOf(route, 'an event', output));
    });
  }

  if (isEventIterable(source)) return streamEvents(source, write, hooks);
  throw replyError(route, `its events are ${describeValue(source)}. Pass an async iterable, such as changes()`);
}
