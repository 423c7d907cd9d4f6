import type { Field } from '../core/link/query.js';
import { patternOf } from '../core/route/pattern-of.js';
import { routeNamed } from '../core/route/route-named.js';
import type { RouteInfo } from '../core/route/table-types.js';
import { listRoutes } from '../core/table/list.js';
import type { Table } from '../core/table/table.js';
import { SOURCES, type Source } from '../schema/check-schemas.js';
import { groupBy, mapValues } from '../schema/json.js';
import { JSON_TYPE } from '../schema/media-type.js';
import { hasContract, type Operation, operationOf } from '../schema/operation.js';
import { PROBLEM_TYPE } from '../schema/problem-schema.js';
import { type JsonSchema, jsonSchemaOf, type Side } from '../schema/reader/json-schema.js';
import { withoutMarks } from '../schema/reader/schema-tree.js';
import type { Explanation } from './explanation.js';
import type { LinkReport } from './try-link.js';

/** A route as plain data. A key that would be empty is left out. */
export interface RouteRow extends Omit<RouteInfo, 'pattern'> {
  /** The table's defaults for the route's params. */
  defaults?: Record<string, string>;
  schemas?: RouteSchemas;
  /** The media types of the `body` and of each status, where they are not plain JSON. */
  mediaTypes?: Record<string, readonly string[]>;
  /** The security schemes that its middleware enforces. Only a running app knows them. */
  enforces?: string[];
  /** The names of its own middleware, the outermost first. Only a running app knows them. */
  middleware?: string[];
}

/**
 * A route's schemas as JSON Schema, or `{}` where a library can't convert one. A response with no body is `null`, and an
 * event stream has the schema of one event's data.
 */
export type RouteSchemas = { [Key in Source]?: JsonSchema } & { responses?: Record<string, JsonSchema | null> };

/** What `/__routes` returns, and the CLI prints. */
export interface Report extends Partial<Explanation> {
  routes: RouteRow[];
  /** The names of the middleware that run for every request. */
  use?: string[];
  link?: LinkReport;
  /** The fields of a form, for the JSON that the page asked about. */
  fields?: Field[];
}

/** The rows of the routes under a path. */
export function listRows(table: Table, prefix: string | undefined, withMeta: boolean): RouteRow[] {
  const oldPaths = groupBy(
    table.all.filter((route) => route.movedTo && !route.isImplied),
    (route) => route.name,
  );
  return listRoutes(table, prefix).map(({ meta, ...row }) => {
    const was = oldPaths.get(row.name)?.map(({ text }) => patternOf(text));
    const route = routeNamed(table, row.name);
    return {
      ...row,
      ...(withMeta && meta !== undefined && { meta }),
      ...(route.defaults && { defaults: Object.fromEntries(route.defaults) }),
      ...(was && { was }),
      ...(hasContract(route) && contractOf(operationOf(route))),
    };
  });
}

/** A route's defaults as a list: `lang=en, page=1`. */
export function listDefaults({ defaults = {} }: RouteRow): string {
  return Object.entries(defaults)
    .map(([name, value]) => `${name}=${value}`)
    .join(', ');
}

/** Which parts of a request have a schema. */
export function inputsOf({ schemas }: RouteRow): Source[] {
  return SOURCES.filter((source) => schemas?.[source]);
}

export function statusesOf({ schemas }: RouteRow): string[] {
  return Object.keys(schemas?.responses ?? {});
}

/** Inputs or statuses as a list, with the media types of those that are not JSON: `200 (text/csv), 404`. */
export function listWithTypes({ mediaTypes }: RouteRow, keys: string[]): string {
  const typesOf = (key: string) => mediaTypes?.[key]?.filter((type) => type !== PROBLEM_TYPE).join(' or ');
  return keys.map((key) => (typesOf(key) ? `${key} (${typesOf(key)})` : key)).join(', ');
}

function contractOf({ inputs, body, responses }: Operation): Pick<RouteRow, 'schemas' | 'mediaTypes'> {
  const describe = (schema: object, side: Side) => withoutMarks(jsonSchemaOf(schema, side) ?? {});
  const schemas: RouteSchemas = {};
  for (const source of SOURCES) {
    if (inputs[source]) schemas[source] = describe(inputs[source], 'input');
  }
  if (responses) schemas.responses = mapValues(responses, ({ schema }) => (schema ? describe(schema, 'output') : null));
  const notJson = Object.entries({ body, ...responses }).flatMap(([key, content]) => {
    const isPlain =
      !content || content.kind === 'empty' || (content.kind === 'data' && content.mediaTypes[0] === JSON_TYPE);
    return isPlain ? [] : [[key, content.mediaTypes]];
  });
  return { schemas, ...(notJson.length > 0 && { mediaTypes: Object.fromEntries(notJson) }) };
}

/** `JSON.stringify` that doesn't throw for a bigint or a cycle, either of which an app's `meta` may hold. */
export function toDisplayJson(value: unknown, indent?: number): string {
  const ancestors: unknown[] = [];
  return JSON.stringify(
    value,
    function (this: unknown, _key, item: unknown) {
      if (typeof item === 'bigint') return `${item}`;
      if (typeof item !== 'object' || item === null) return item;
      ancestors.length = ancestors.indexOf(this) + 1;
      if (ancestors.includes(item)) return '[circular]';
      ancestors.push(item);
      return item;
    },
    indent,
  );
}
