/*
 * Two ways to make one operation of several things: a route's `openapi` key overrides, and routes in one slot add up.
 */

import { distinct, groupBy, isObject, type Json, type NonEmpty } from '../schema/json.js';
import { combine } from '../schema/reader/schema-fields.js';
import { ANY_RESPONSE, ITEM_SCHEMA, type Rejections } from './responses.js';
import type { Message, OperationObject, Parameter, Security, Server } from './types.js';

const identityOf = (parameter: Parameter): string => `${parameter.$ref ?? `${parameter.in} ${parameter.name}`}`;

/** Objects merge, and parameters do by place and name. A list, a schema or a reference is replaced whole. */
export function override(operation: OperationObject, changes: Json): OperationObject {
  const merged = overrideValue(operation, changes) as OperationObject;
  if (!Array.isArray(changes.parameters)) return merged;
  const own = operation.parameters ?? [];
  // A route's paths share its `openapi`, and not all of them have each optional param.
  const given = changes.parameters.filter(
    (parameter) => parameter.in !== 'path' || own.some((other) => identityOf(other) === identityOf(parameter)),
  );
  const alike = groupBy<Parameter>([...own, ...given], identityOf).values();
  return { ...merged, parameters: [...alike].map((each) => each.reduce((a, b) => overrideValue(a, b) as Parameter)) };
}

function overrideValue(value: unknown, change: unknown): unknown {
  if (!isObject(value) || !isObject(change) || change.$ref || (value.$ref && change.content)) return change;
  const changed = Object.entries(change)
    .filter(([, item]) => item !== undefined)
    .map(([key, item]) => [key, key === 'schema' ? item : overrideValue(value[key], item)]);
  return { ...value, ...Object.fromEntries(changed) };
}

/** What holds for an operation that doesn't say otherwise. */
interface DocumentDefaults {
  servers: Server[];
  security: Security;
}

/** One operation that is true of each of these. It has the first one's id. */
export function unite(
  operations: NonEmpty<OperationObject>,
  defaults: DocumentDefaults,
  rejections: Rejections,
): OperationObject {
  const [first, ...others] = operations;
  if (others.length === 0) return first;
  const isAlwaysRequired = (alike: { required?: boolean }[]) =>
    alike.length === operations.length && alike.every((each) => each.required);

  const allParameters = operations.flatMap((each) => each.parameters ?? []);
  const parameters = groupBy(allParameters, identityOf);
  const bodies = operations.map((each) => each.requestBody).filter((body) => body !== undefined);
  const responses = operations.map((each) => each.responses);
  const ids = distinct(operations.map((each) => each.operationId));
  const note = ids.length > 1 && `The URL decides which of these routes answers: ${ids.join(', ')}.`;
  const hasServers = operations.some((each) => each.servers);
  return {
    ...first,
    description: [first.description, note].filter(Boolean).join('\n\n') || undefined,
    servers: hasServers ? distinct(operations.flatMap((each) => each.servers ?? defaults.servers)) : undefined,
    security: uniteSecurity(operations, defaults.security),
    parameters: [...parameters.values()].map((alike) => uniteParameters(alike, isAlwaysRequired(alike))),
    requestBody: bodies[0] && { ...uniteMessages(bodies), required: isAlwaysRequired(bodies) },
    responses: uniteResponses(responses, rejections),
  };
}

function uniteSecurity(operations: OperationObject[], fallback: Security): Security | undefined {
  if (operations.every((each) => !each.security)) return undefined;
  const lists = distinct(operations.map(({ security }): Security => (Array.isArray(security) ? security : fallback)));
  if (lists.length === 1) return lists[0];
  // An empty list means that anyone may come in. Among other requirements, that is written as an empty one.
  return distinct(lists.flatMap((list) => (list.length > 0 ? list : [{}])));
}

function uniteParameters(alike: NonEmpty<Parameter>, required: boolean): Parameter {
  const [first] = alike;
  if (first.$ref) return first;
  const isDescribedAlike = alike.every((each) => each.description === first.description);
  const schemas = alike.map((each) => each.schema ?? {});
  return {
    ...first,
    required,
    description: isDescribedAlike ? first.description : undefined,
    schema: first.schema && combine('anyOf', schemas),
  };
}

/** Where one route names a status and another has only its range, the status must describe both. */
function uniteResponses(sets: Record<string, Message>[], rejections: Rejections): Record<string, Message> {
  const statuses = new Set(sets.flatMap(Object.keys));
  const united = [...statuses].map((status) => {
    const named = sets.map((set) => set[status]);
    const covering = sets
      .map((set) => set[status] ?? set[`${status[0]}XX`] ?? set.default)
      .filter((response) => response !== ANY_RESPONSE);
    const responses = distinct([...named, ...covering].filter((response) => response !== undefined));
    return [
      status,
      responses.length > 1 ? uniteMessages(responses.map((each) => rejections.resolve(each))) : responses[0],
    ];
  });
  return Object.fromEntries(united);
}

function uniteMessages(messages: Message[]): Message {
  const all = messages.flatMap((message) => Object.entries(message.content ?? {}));
  const content = [...groupBy(all, ([type]) => type)].map(([type, entries]) => {
    const alike = entries.map(([, media]) => media);
    const schemas = alike.map((media) => media.schema ?? {});
    const items = alike.map((media) => media[ITEM_SCHEMA]).filter(isObject);
    const itemSchema = items.length > 0 ? combine('anyOf', items) : undefined;
    return [type, { ...alike[0], schema: combine('anyOf', schemas), [ITEM_SCHEMA]: itemSchema }];
  });
  return { ...messages[0], content: content.length > 0 ? Object.fromEntries(content) : undefined };
}
