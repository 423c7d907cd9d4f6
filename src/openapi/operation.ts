import { describeValue } from '../core/errors/describe.js';
import { isOptional } from '../core/pattern/part.js';
import { groupOf } from '../core/route/group-of.js';
import { type Route, routeError } from '../core/route/route.js';
import { forStatus } from '../schema/by-status.js';
import { isObject, type Json, mapValues } from '../schema/json.js';
import type { SchemaComponents } from './components.js';
import { headerParameters, pathParameters, queryParameters, requestBody } from './inputs.js';
import { override } from './merge.js';
import { ANY_RESPONSE, type Rejections } from './responses.js';
import type { OperationVariant } from './slots.js';
import { paramNames, serversOf } from './templates.js';
import type { Message, OperationObject } from './types.js';

/** What the operations of one document share. */
export interface Shared {
  components: SchemaComponents;
  rejections: Rejections;
  responses: Map<Route, Record<string, Message>>;
}

/** `names` are what the path calls its params, which another route may have chosen. */
export function describeOperation(
  { route, method, parts }: OperationVariant,
  names: string[],
  shared: Shared,
): OperationObject {
  const { components, rejections } = shared;
  const changes = changesOf(route);
  const responses = responsesOf(route, changes, shared);
  const group = groupOf(route.name);
  const inPath = pathParameters(route, parts, components);
  const described = {
    operationId: route.name,
    summary: route.definition.doc || route.name,
    tags: group ? [group] : undefined,
    servers: serversOf(route),
    parameters: [...inPath, ...queryParameters(route, components), ...headerParameters(route, components)],
    requestBody: method === 'GET' || method === 'HEAD' ? undefined : requestBody(route, components),
    responses:
      method === 'HEAD'
        ? mapValues(responses, (response) => ({ description: rejections.resolve(response).description }))
        : responses,
  };
  const operation = override(described, changes);
  // Those of the path come first, in its order.
  operation.parameters = operation.parameters?.map((parameter, at) => ({
    ...parameter,
    name: names[at] ?? parameter.name,
  }));
  return operation;
}

/** The route's responses and the validator's, for `changes` to be laid over. */
function responsesOf(route: Route, changes: Json, shared: Shared): Record<string, Message> {
  const own = shared.responses.get(route) ?? {};
  const changed: Record<string, Message> = Object(changes.responses);
  const responses = { ...own, ...shared.rejections.of(route) };
  // In OpenAPI a status hides its range, so one that only gets a description must repeat the range's content.
  for (const [status, change] of Object.entries(changed)) {
    const covering = /^\d+$/.test(status) && forStatus(own, Number(status));
    if (covering && !change?.content) responses[status] = covering;
  }
  // A guard's 401, or a shared 4XX, says nothing of what the handler returns.
  const describesSuccess = Object.keys({ ...own, ...changed }).some((status) => !/^[45]/.test(status));
  return describesSuccess ? responses : { ...responses, default: ANY_RESPONSE };
}

function changesOf(route: Route): Json {
  const { openapi = {} } = route.definition;
  const { parameters = [], responses = {} } = Object(openapi);
  const invalid = (problem: string) => routeError('bad-pattern', route, problem);
  if (!isObject(openapi)) throw invalid(`\`openapi\` must be an object, or false, not ${describeValue(openapi)}`);
  if (!Array.isArray(parameters) || !parameters.every(isObject))
    throw invalid("`openapi.parameters` must be a list of objects, such as [{ name: 'q', in: 'query' }]");
  if (!isObject(responses))
    throw invalid(`\`openapi.responses\` must be an object, by status, not ${describeValue(responses)}`);
  return openapi;
}

/** What tells a variant's id from that of its route's first: `_de`, `_patch`, `_with_format`. */
export function idSuffix({ route, method, parts }: OperationVariant, first: OperationVariant): string {
  if (parts === first.parts && method === first.method) return '';
  const names = paramNames(route);
  const added = parts === first.parts ? [] : parts.filter(isOptional).flatMap((part) => names.get(part) ?? []);
  const locale = route === first.route ? undefined : localeOf(route);
  return (
    (locale ? `_${locale.replace(/\W/g, '_')}` : '') +
    (method === first.method ? '' : `_${method.toLowerCase()}`) +
    (added.length > 0 ? `_with_${added.join('_')}` : '')
  );
}

/** The first locale that a translated path is for. */
function localeOf(pattern: Route): string | undefined {
  const paths = [...(pattern.translationOf?.translations?.byLocale ?? [])];
  return paths.find(([, path]) => path === pattern)?.[0];
}
