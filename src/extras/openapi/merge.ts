/*
 * Two ways to make one operation of several things: a route's `openapi` key overrides, and routes in one slot add up.
 */

import { distinct, groupBy, isObject, type Json } from '../shared/json.js';
import { combine } from '../shared/schema-fields.js';
import type { Rejections } from './responses.js';
import type { Message, OperationObject, Parameter, Server } from './types.js';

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

/** One operation that is true of each of these. It has the first one's id. */
export function unite(
  operations: OperationObject[],
  defaultServers: Server[],
  rejections: Rejections,
): OperationObject {
  const [first, ...others] = operations as [OperationObject, ...OperationObject[]];
  if (others.length === 0) return first;
  const all = <Value>(read: (operation: OperationObject) => Value[] | Value | undefined) =>
    operations.flatMap((operation) => read(operation) ?? []) as Value[];
  const isAlwaysRequired = (alike: { required?: boolean }[]) =>
    alike.length === operations.length && alike.every((each) => each.required);

  const parameters = [
    ...groupBy(
      all((each) => each.parameters),
      identityOf,
    ).values(),
  ].map((alike) =>
    alike[0]!.$ref
      ? alike[0]!
      : {
          ...alike[0]!,
          required: isAlwaysRequired(alike),
          description: distinct(alike.map((each) => each.description)).length === 1 ? alike[0]!.description : undefined,
          schema:
            alike[0]!.schema &&
            combine(
              'anyOf',
              alike.map((each) => each.schema ?? {}),
            ),
        },
  );
  const bodies = all<Message>((each) => each.requestBody);
  const ids = distinct(all((each) => each.operationId));
  const note = ids.length > 1 && `The URL decides which of these routes answers: ${ids.join(', ')}.`;
  return {
    ...first,
    description: [first.description, note].filter(Boolean).join('\n\n') || undefined,
    servers: operations.some((each) => each.servers)
      ? distinct(all((each) => each.servers ?? defaultServers))
      : undefined,
    parameters,
    requestBody: bodies[0] && { ...uniteMessages(bodies), required: isAlwaysRequired(bodies) },
    responses: uniteResponses(
      all((each) => [each.responses]),
      rejections,
    ),
  };
}

export function uniteResponses(sets: Record<string, Message>[], rejections: Rejections): Record<string, Message> {
  const byStatus = groupBy(sets.flatMap(Object.entries), ([status]) => status);
  return Object.fromEntries(
    [...byStatus].map(([status, entries]) => {
      const responses = distinct(entries.map(([, response]) => response as Message));
      return [
        status,
        responses.length > 1 ? uniteMessages(responses.map((each) => rejections.resolve(each))) : responses[0]!,
      ];
    }),
  );
}

function uniteMessages(messages: Message[]): Message {
  const byType = groupBy(
    messages.flatMap((message) => Object.entries(message.content ?? {})),
    ([type]) => type,
  );
  const content = [...byType].map(([type, entries]) => {
    const schemas = entries.map(([, media]) => media.schema ?? {});
    return [type, { ...entries[0]![1], schema: combine('anyOf', schemas) }];
  });
  return { ...messages[0], content: content.length > 0 ? Object.fromEntries(content) : undefined };
}
