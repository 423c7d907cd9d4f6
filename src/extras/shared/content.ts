/*
 * What the body of a request or a response is, as its schema declares it.
 */

import type { StandardSchema } from '../core.js';
import { holdsFile } from './schema-fields.js';
import { readerOf } from './schema-reader.js';

export const JSON_TYPE = 'application/json';
export const MULTIPART_TYPE = 'multipart/form-data';

export type Content =
  | { readonly kind: 'empty'; readonly schema?: undefined; readonly mediaTypes: readonly [] }
  /** A value that a schema checks. It travels as JSON, or in a request as a form. */
  | { readonly kind: 'data'; readonly schema: StandardSchema; readonly mediaTypes: readonly string[] };

export function requestContent(schema: StandardSchema): Content {
  return {
    kind: 'data',
    schema,
    // A getter, since it converts the schema, and the validator reads JSON without that.
    get mediaTypes() {
      return [holdsFile(readerOf(schema)) ? MULTIPART_TYPE : JSON_TYPE];
    },
  };
}

export function responseContent(schema: StandardSchema | null): Content {
  return schema ? { kind: 'data', schema, mediaTypes: [JSON_TYPE] } : { kind: 'empty', mediaTypes: [] };
}
