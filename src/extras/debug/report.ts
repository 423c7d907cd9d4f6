import { type Field, listRoutes, type Route, type RouteInfo, routeNamed, type Table } from '../core.js';
import { SOURCES, type Source } from '../shared/check-schemas.js';
import { groupBy, mapValues } from '../shared/json.js';
import { type JsonSchema, jsonSchemaOf } from '../shared/json-schema.js';
import { hasContract, operationOf } from '../shared/operation.js';
import { patternOf } from '../shared/pattern-of.js';
import type { Explanation } from './explain.js';
import type { LinkReport } from './try-link.js';

/** A route as plain data. What it has none of is left out. */
export interface RouteRow extends Omit<RouteInfo, 'pattern'> {
  schemas?: Schemas;
  /** The names of its own middleware, the outermost first. Only a running app knows them. */
  middleware?: string[];
}

/** As JSON Schema, which is empty where a library can't say. A response with no body is `null`. */
export type Schemas = { [Place in Source]?: JsonSchema } & { responses?: Record<string, JsonSchema | null> };

/** What `/__routes` returns, and the CLI prints. */
export interface Report extends Partial<Explanation> {
  routes: RouteRow[];
  /** The names of the middleware that run for every request. */
  use?: string[];
  link?: LinkReport;
  /** The fields of a form, for the JSON that the page asked about. */
  fields?: Field[];
}

export function listRows(table: Table, prefix: string | undefined, withMeta: boolean): RouteRow[] {
  const oldPaths = groupBy(
    table.all.filter((route) => route.movedTo),
    (route) => route.name,
  );
  return listRoutes(table, prefix).map(({ meta, ...row }) => {
    const was = oldPaths.get(row.name)?.map(({ text }) => patternOf(text));
    const schemas = schemasOf(routeNamed(table, row.name));
    return {
      ...row,
      ...(withMeta && meta !== undefined && { meta }),
      ...(was && { was }),
      ...(schemas && { schemas }),
    };
  });
}

/** Which parts of a request have a schema. */
export function inputsOf({ schemas }: RouteRow): Source[] {
  return SOURCES.filter((place) => schemas?.[place]);
}

export function statusesOf({ schemas }: RouteRow): string[] {
  return Object.keys(schemas?.responses ?? {});
}

function schemasOf(route: Route): Schemas | undefined {
  if (!hasContract(route)) return undefined;
  const { inputs, responses } = operationOf(route);
  const schemas: Schemas = {};
  for (const source of SOURCES) {
    if (inputs[source]) schemas[source] = jsonSchemaOf(inputs[source], 'input') ?? {};
  }
  if (responses) {
    schemas.responses = mapValues(responses, ({ schema }) => (schema ? (jsonSchemaOf(schema, 'output') ?? {}) : null));
  }
  return schemas;
}

/** `meta` is the app's own, and may hold what JSON cannot: a bigint, or a cycle. */
export function toJson(value: unknown, indent?: number): string {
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
