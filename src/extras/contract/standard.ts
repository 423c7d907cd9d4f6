import { type Route, routeError, type StandardSchema } from '../core.js';

/** The parts of a request that a route may have a schema for. */
export const SOURCES = ['params', 'query', 'headers', 'body'] as const;

/** Bundlers check no types, so this says what is wrong with a route's schemas before any request does. */
export function checkSchemas(route: Route): void {
  const { definition } = route;
  const refuse = (problem: string) => routeError('bad-pattern', route, problem);
  const stranger = SOURCES.find((source) => definition[source] !== undefined && !isSchema(definition[source]));
  if (stranger) throw refuse(`its ${stranger} must be one Standard Schema, such as z.object({ … })`);
  if (isSchema(definition.responses)) throw refuse('give its responses by status, as in { 200: schema }');
  for (const [status, schema] of Object.entries(definition.responses ?? {})) {
    if (!/^[2-5]\d\d$/.test(status)) throw refuse(`"${status}" in its responses is no status from 200 to 599`);
    if (schema !== null && !isSchema(schema)) throw refuse(`its response ${status} must be a Standard Schema, or null`);
  }
}

export function isSchema(value: unknown): value is StandardSchema {
  return '~standard' in Object(value);
}
