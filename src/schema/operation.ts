/*
 * What does this route take and return, in which media types? The validator, `reply`, the client, OpenAPI and the
 * inspector all ask this model, and none of them reads a route's definition for itself.
 */

import { isRepeated } from '../core/pattern/part.js';
import { declaredSecurity } from '../core/route/inherit.js';
import type { Route } from '../core/route/route.js';
import type { StandardSchema } from '../core/route/schema-types.js';
import { forStatus } from './by-status.js';
import { checkSchemas, SOURCES, type Source } from './check-schemas.js';
import { type Content, requestContent, responseContent } from './content.js';
import { MULTIPART_TYPE } from './media-type.js';

/** The statuses with which the validator rejects a request. */
export type Rejection = 400 | 413 | 415 | 422;

export interface Operation {
  /** The schema of each part of a request that has one. */
  readonly inputs: Readonly<Partial<Record<Source, StandardSchema>>>;
  /** The path's params in their order, each with what joins its items if it is a list. */
  readonly paramSeparators: ReadonlyMap<string, string>;
  readonly body: Content | undefined;
  /** Whether the body may be a form. One with a file always may. */
  readonly takesForms: boolean;
  /** The route's limit on a body's size, or `undefined` where the validator's own holds. */
  readonly maxBodyBytes: number | undefined;
  /** By status, `4XX`, `5XX` or `default`, with those that it inherits. It is `undefined` if there are none. */
  readonly responses: Readonly<Record<string, Content>> | undefined;
  /** What the validator may send in the handler's place, but for the statuses that `responses` declares. */
  readonly rejections: readonly Rejection[];
}

const operations = new WeakMap<Route, Operation>();

/** A route's operation, built on first use. It throws if what the route gives as a schema is none. */
export function operationOf(route: Route): Operation {
  const operation = operations.get(route) ?? createOperation(route);
  operations.set(route, operation);
  return operation;
}

/** Whether a route has any schema. This builds nothing, so it is cheap enough for every route at start-up. */
export function hasContract({ definition }: Route): boolean {
  return Boolean(definition.responses) || SOURCES.some((source) => definition[source] !== undefined);
}

function createOperation(route: Route): Operation {
  checkSchemas(route);
  const { params, query, headers, body, responses, forms, maxBodyBytes } = route.definition;
  const content = body && requestContent(body);
  const declared = Object.fromEntries(
    Object.entries(responses ?? {}).map(([status, schema]) => [status, responseContent(schema)]),
  );
  const separators = route.params.map((part): [string, string] => {
    const between = isRepeated(part) ? part.suffix + part.prefix : '';
    return [part.name, between || '/'];
  });
  const rejections: Rejection[] = [];
  if (query || body) rejections.push(400);
  if (body) rejections.push(413, 415);
  if (params || query || headers || body) rejections.push(422);
  return {
    inputs: { params, query, headers, body },
    paramSeparators: new Map(separators),
    body: content,
    takesForms: forms !== false || (content?.mediaTypes.some((type) => type === MULTIPART_TYPE) ?? false),
    maxBodyBytes,
    responses: responses && declared,
    rejections: rejections.filter((status) => !forStatus(declared, status)),
  };
}

/** The ways to be let in, as the route's `openapi.security` lists them. Each names the schemes that it needs. */
export function securityOf({ definition }: Route): string[][] {
  const security = declaredSecurity(definition);
  return Array.isArray(security) ? security.map((requirement) => Object.keys(Object(requirement))) : [];
}
