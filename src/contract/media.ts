import { describeValue, showValue } from '../core/errors/describe.js';
import type { StandardSchema } from '../core/route/schema-types.js';
import type { DeclaringSchema, MediaContent } from '../schema/content.js';
import { isRawBody } from '../schema/raw-body.js';
import { FILE } from '../schema/reader/library-options.js';
import { ownSchema, type Typed } from './own-schema.js';

/** What `media` returns. It is sent as anything that can be a body, and a handler gets it as a `Blob`. */
export interface Media extends StandardSchema {
  readonly '~standard': Typed<BodyInit, Blob>;
}

/** `text/csv`, `text/csv; charset=utf-8`, or a range with stars. */
const MEDIA_TYPE = /^(?:\*\/\*|[\w.+-]+\/(?:\*|[\w.+-]+(?: *;[ -~]+)?))$/;

/**
 * A body or a response that is not JSON, but bytes of one of these media types.
 *
 * ```ts
 * { route: 'PUT /avatar', body: media('image/*'), responses: { 200: media('image/png', 'image/webp') } }
 * ```
 */
export function media(...types: [string, ...string[]]): Media {
  const example = "such as media('text/csv') or media('image/*')";
  if (types.length === 0) throw new TypeError(`media() needs a media type, ${example}.`);
  for (const type of types) {
    if (typeof type === 'string' && MEDIA_TYPE.test(type)) continue;
    throw new TypeError(
      `media(): ${showValue(type)} is not a media type. Pass each as an argument of its own, ${example}.`,
    );
  }
  const schema = ownSchema<BodyInit, Blob>(FILE, (value) => {
    if (typeof value === 'string' || isRawBody(value)) return [];
    return [{ message: `Expected a body of ${types.join(' or ')}, not ${describeValue(value)}.` }];
  });
  const content: MediaContent = { kind: 'media', schema, mediaTypes: types };
  const declaring: Media & DeclaringSchema = { ...schema, '~content': content };
  return declaring;
}
