/*
 * What the body of a request or a response is, as its schema declares it.
 */

import type { StandardSchema } from '../core/route/schema-types.js';
import { JSON_TYPE, MULTIPART_TYPE } from './media-type.js';
import type { Side } from './reader/json-schema.js';
import { fileTypesOf, holdsFile, needsFile } from './reader/schema-fields.js';
import { readerOf } from './reader/schema-reader.js';

interface ContentOfKind<Kind> {
  readonly kind: Kind;
  readonly schema: StandardSchema;
  /** The preferred one is first. */
  readonly mediaTypes: readonly string[];
}

/** A value that travels as JSON, or in a request as a form. */
export type DataContent = ContentOfKind<'data'>;

/** Bytes that pass as they are. Its media types may be ranges, such as `image/*`. */
export type MediaContent = ContentOfKind<'media'>;

/** Server-sent events. Its schema is that of one event's `data`. */
export interface EventsContent extends ContentOfKind<'events'> {
  /** The client's parser. It comes with the schema, so a table with no stream doesn't carry it. */
  readonly readEvents: (response: Response, routeName: string) => AsyncIterable<unknown>;
}

export type Content =
  | DataContent
  | MediaContent
  | EventsContent
  | { readonly kind: 'empty'; readonly schema?: undefined; readonly mediaTypes: readonly string[] };

/** A schema of waymark's own, such as `media('text/csv')`, says what it is. */
export interface DeclaringSchema extends StandardSchema {
  readonly '~content'?: Content;
}

export function declaredContent(schema: DeclaringSchema | undefined): Content | undefined {
  return schema?.['~content'];
}

export function requestContent(schema: StandardSchema): Content {
  const data: DataContent = {
    kind: 'data',
    schema,
    // A getter, since it converts the schema, and the validator reads JSON without that.
    get mediaTypes() {
      const reader = readerOf(schema);
      if (!holdsFile(reader)) return [JSON_TYPE];
      return needsFile(reader) ? [MULTIPART_TYPE] : [MULTIPART_TYPE, JSON_TYPE];
    },
  };
  return declaredContent(schema) ?? fileContent(schema, 'input') ?? data;
}

export function responseContent(schema: StandardSchema | null): Content {
  if (!schema) return { kind: 'empty', mediaTypes: [] };
  return declaredContent(schema) ?? fileContent(schema, 'output') ?? { kind: 'data', schema, mediaTypes: [JSON_TYPE] };
}

/** A library's own file, such as `z.file().mime('image/png')`, as the whole body. */
function fileContent(schema: StandardSchema, side: Side): MediaContent | undefined {
  // zod and valibot tell this without a conversion, which would slow a route's first request by milliseconds.
  if ('type' in schema && (schema.type === 'object' || schema.type === 'array')) return undefined;
  const reader = readerOf(schema, side);
  const isFile = reader.takes('file') && [...reader.types].every((type) => type === 'file' || type === 'null');
  return isFile ? { kind: 'media', schema, mediaTypes: fileTypesOf(reader) } : undefined;
}
