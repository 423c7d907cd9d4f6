import { encodeQuery, type Query } from '../core.js';
import { USUAL_METHODS } from '../openapi/slots.js';
import type { Json } from '../shared/json.js';
import { facetsOf, fieldsOf, isFile } from '../shared/schema-tree.js';
import { type RouteRow, toJson } from './report.js';

/** What the page's form starts with for a route: what a request needs, with values to type over. */
export function draftOf({ methods, schemas: { query, headers, body } = {} }: RouteRow): object {
  return {
    methods: methods.includes('*') ? USUAL_METHODS : methods,
    query: query && encodeQuery((sampleOf(query, query) ?? {}) as Query),
    headers: headers && fieldsOf(headers, headers).flatMap(({ name, required }) => (required ? [name] : [])),
    body: body && toJson(sampleOf(body, body), 2),
    files: body && fieldsOf(body, body).flatMap(({ name, schema }) => (isFile(schema, body) ? [name] : [])),
  };
}

/** Deeper than this, a sample has empty objects. */
const MAX_DEPTH = 3;

function sampleOf(schema: Json, root: Json, depth = 0): unknown {
  const facets = facetsOf(schema, root);
  const facet = facets.find((each) => each.type ?? each.enum ?? each.const) ?? {};
  const [type] = [facet.type].flat();
  if (type === 'object') {
    // Of a union, the first member is as good as any.
    const fields = depth < MAX_DEPTH ? fieldsOf(schema.allOf ? schema : facet, root) : [];
    const needed = fields.filter((field) => field.required && !isFile(field.schema, root));
    return Object.fromEntries(needed.map((field) => [field.name, sampleOf(field.schema, root, depth + 1)]));
  }
  if (type === 'array') return [];
  if (depth === 0) return undefined;
  const number = Math.min(Math.max(1, Number(facet.minimum ?? 1)), Number(facet.maximum ?? Number.MAX_VALUE));
  const byType: Json = { integer: number, number, boolean: false, null: null };
  const [given] = [facet.const ?? facet.enum ?? facet.examples].flat();
  return Object(given) === given ? '' : (given ?? byType[`${type}`] ?? '');
}
