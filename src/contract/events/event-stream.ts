import { describeValue } from '../../core/errors/describe.js';
import type { InputOf, OutputOf, StandardSchema } from '../../core/route/schema-types.js';
import { isSchema } from '../../schema/check-schemas.js';
import { type DeclaringSchema, declaredContent } from '../../schema/content.js';
import { readEvents } from '../../schema/events/event-reader.js';
import { EVENT_STREAM_TYPE } from '../../schema/media-type.js';
import { ownSchema, type Typed } from '../own-schema.js';

/** One server-sent event. */
export interface ServerEvent<Data = unknown> {
  /** The event's value, which is sent as JSON. */
  data: Data;
  /** What a reader that reconnects sends as `Last-Event-ID`. */
  id?: string | number | undefined;
  /** Its name, for `addEventListener`. With none, it is a `message`. */
  event?: string | undefined;
  /** How many milliseconds an `EventSource` waits before it reconnects. */
  retry?: number | undefined;
}

/** What `eventStream` returns. */
export interface EventStream<Input, Output> extends StandardSchema {
  readonly '~standard': Typed<
    AsyncIterable<ServerEvent<Input>> | Iterable<ServerEvent<Input>>,
    AsyncIterable<ServerEvent<Output>>
  >;
}

/**
 * A response of server-sent events, whose `data` fits this schema. `reply` takes an async iterable of them.
 *
 * ```ts
 * { route: 'GET /prices', responses: { 200: eventStream(Price) } }
 * ```
 */
export function eventStream<Schema extends StandardSchema>(
  data: Schema,
): EventStream<InputOf<Schema>, OutputOf<Schema>> {
  if (!isSchema(data) || (declaredContent(data)?.kind ?? 'data') !== 'data') {
    const given = isSchema(data) ? 'media() or another stream' : describeValue(data);
    throw new TypeError(`eventStream() needs the schema of an event's data, such as z.object({ … }), not ${given}.`);
  }
  // `reply` checks each event by itself. This is run only if the stream is nested in another schema, as it can't be.
  const schema = ownSchema<never, never>({ type: 'string' }, () => [
    { message: 'Only a whole response can be events' },
  ]);
  const declaring: typeof schema & DeclaringSchema = {
    ...schema,
    '~content': { kind: 'events', schema: data, mediaTypes: [EVENT_STREAM_TYPE], readEvents },
  };
  return declaring;
}
