import { describeValue } from '../core/errors/describe.js';
import { type Route, routeError } from '../core/route/route.js';
import type { StandardSchema } from '../core/route/schema-types.js';
import { declaredContent } from './content.js';

/** The parts of a request that a route may have a schema for. */
export const SOURCES = ['params', 'query', 'headers', 'body'] as const;

export type Source = (typeof SOURCES)[number];

/** Bundlers check no types, so this says what is wrong with a route's schemas before any request does. */
export function checkSchemas(route: Route): void {
  const { definition } = route;
  const invalid = (problem: string) => routeError('bad-pattern', route, problem);
  for (const source of SOURCES) {
    const schema = definition[source];
    if (schema === undefined || isSchema(schema)) continue;
    throw invalid(`its ${source} must be one Standard Schema, such as z.object({ … }), not ${describeValue(schema)}`);
  }
  if (declaredContent(definition.body)?.kind === 'events') {
    throw invalid('its body is an eventStream(), which only a response can be. Use media() or a schema');
  }
  for (const source of ['params', 'query', 'headers'] as const) {
    if (declaredContent(definition[source])) throw invalid(`its ${source} is a kind of body. Use z.object({ … })`);
  }
  for (const [status, schema] of Object.entries(definition.responses ?? {})) {
    if (!/^(?:[2-5]\d\d|[45]XX|default)$/.test(status)) {
      throw invalid(`"${status}" in its responses must be a status from 200 to 599, '4XX', '5XX' or 'default'`);
    }
    if (schema === null || isSchema(schema)) continue;
    throw invalid(
      `its response ${status} must be a Standard Schema, or null for no body, not ${describeValue(schema)}`,
    );
  }
}

export function isSchema(value: unknown): value is StandardSchema {
  return '~standard' in Object(value);
}
