/*
 * What goes into an operation: its parameters and its body.
 */

import type { Side } from '../contract/convert.js';
import type { Part, Route, StandardSchema } from '../core.js';
import { isObject, type Json } from '../shared/json.js';
import { combine, type Field, facetsOf, facetsWithItems, fieldsOf, hasType, isFile } from '../shared/schema-tree.js';
import type { SchemaComponents, Source } from './components.js';
import { steadySchemaOf } from './steady-schema.js';
import { constraintOf, remarkOn, takesOnlyDigits } from './templates.js';
import type { Message, Parameter } from './types.js';

/** `role` completes the name for a recursive schema that has none, as in `PostsStoreBody`. */
export function sourceOf(route: Route, schema: unknown, side: Side, role: string): Source {
  const place = route.name.replace(/(?:^|[^a-z\d]+)([a-z\d]?)/gi, (_, first) => first.toUpperCase()) + role;
  return { root: steadySchemaOf(schema, side), side, place };
}

/** The parameters for these parts of a path, under the names that the route gives them. */
export function pathParameters(route: Route, parts: Part[], components: SchemaComponents): Parameter[] {
  const source = sourceOf(route, route.definition.params, 'input', 'Params');
  const fields = fieldsOf(source.root, source.root);
  return parts
    .filter((part) => part.name)
    .map((part) => {
      const declared = oneValueOf(fields.find((field) => field.name === part.name)?.schema, source.root);
      // A `pattern` says nothing of a number, so there the constraint is told in words.
      const isText = facetsOf(declared, source.root).some((facet) => hasType(facet, 'string'));
      const constraint = isText ? constraintOf(part) : {};
      const own = components.embed(declared, source);
      const clashes = Object.keys(constraint).some((keyword) => keyword in own);
      const description = [declared.description, remarkOn(part, 'pattern' in constraint)].filter(Boolean).join(' ');
      // Of the numbers that the schema takes, digits can spell only these.
      const isWhole = takesOnlyDigits(part) && (own.type === 'integer' || own.type === 'number');
      if (isWhole) Object.assign(own, { type: 'integer', minimum: Math.max(0, Number(own.minimum ?? 0)) });
      const schema = clashes ? combine('allOf', [own, constraint]) : { ...own, ...constraint };
      return { name: part.name, in: 'path', required: true, description: description || undefined, schema };
    });
}

/** OpenAPI would join a list with commas, where a route splits at slashes. So a list is described by one of its items. */
function oneValueOf(schema: Json | undefined, root: Json): Json {
  const list = schema && facetsOf(schema, root).find((facet) => hasType(facet, 'array'));
  if (!list) return schema ?? { type: 'string' };
  return isObject(list.items) && !(Number(list.minItems) > 1) ? list.items : { type: 'string' };
}

export function queryParameters(route: Route, components: SchemaComponents): Parameter[] {
  const { query } = route.definition;
  if (!query) return [];
  const source = sourceOf(route, query, 'input', 'Query');
  const { root } = source;
  const fields = fieldsOf(root, root);
  const facets = facetsOf(root, root);
  const isKnownEmpty = facets.some((facet) => facet.properties && !isObject(facet.additionalProperties));
  if (fields.length > 0 || isKnownEmpty) {
    return fields.map((field) => ({
      ...parameterOf(field, 'query', source, components),
      ...(isNested(field, root) && BRACKETS),
    }));
  }
  // The keys of an exploded object are the query's own, so this is how OpenAPI says "any keys".
  const schema = facets.some((facet) => hasType(facet, 'object')) ? components.embed(root, source) : { type: 'object' };
  return [{ name: 'query', in: 'query', style: 'form', explode: true, schema }];
}

export function headerParameters(route: Route, components: SchemaComponents): Parameter[] {
  const source = sourceOf(route, route.definition.headers, 'input', 'Headers');
  return fieldsOf(source.root, source.root).map((field) => parameterOf(field, 'header', source, components));
}

function parameterOf(
  { name, schema, required }: Field,
  place: string,
  source: Source,
  components: SchemaComponents,
): Parameter {
  const { description, deprecated } = schema;
  return { name, in: place, required, description, deprecated, schema: components.embed(schema, source) };
}

/** `filter[status]=open` */
const BRACKETS = { style: 'deepObject', explode: true };

function isNested({ schema }: Field, root: Json): boolean {
  return facetsWithItems(schema, root).some((facet) => hasType(facet, 'object'));
}

/** A body is described as JSON, or as multipart if it has a file. */
export function requestBody(route: Route, components: SchemaComponents): Message | undefined {
  const { body } = route.definition;
  if (!body) return undefined;
  const source = sourceOf(route, body, 'input', 'Body');
  const { root } = source;
  const schema = components.embed(root, source);
  const required = !takesNothing(body);
  const fields = fieldsOf(root, root);
  if (!fields.some((field) => isFile(field.schema, root)))
    return { required, content: { 'application/json': { schema } } };
  const nested = fields.filter((field) => isNested(field, root));
  const encoding = nested.length > 0 ? Object.fromEntries(nested.map(({ name }) => [name, BRACKETS])) : undefined;
  return { required, content: { 'multipart/form-data': { schema, encoding } } };
}

/** JSON Schema can't say that a value may be absent, so the schema is asked. One that answers later counts as a no. */
function takesNothing(schema: StandardSchema): boolean {
  try {
    const result = schema['~standard'].validate(undefined);
    if (!(result instanceof Promise)) return !result.issues;
    result.catch(() => {});
  } catch {
    // A schema that fails on nothing doesn't take it.
  }
  return false;
}
