/*
 * The 422 for what only a handler can find wrong, such as a name that is taken.
 */

import { showValue } from '../core/errors/describe.js';
import type { Field } from '../core/link/query.js';
import { internalsOf } from '../core/router/context.js';
import type { BaseContext } from '../core/router/context-types.js';
import { InputError, type Issue } from '../schema/input-error.js';
import { type Operation, operationOf } from '../schema/operation.js';
import { readerOf } from '../schema/reader/schema-reader.js';
import { dotsToBrackets } from '../schema/text/dotted-keys.js';
import { queryOf, readPairs } from './body/url-encoded.js';

type KeysOf<Value> = Value extends object ? keyof Value & string : never;

type CheckedKeys<C> =
  | (C extends { readonly body: infer Body } ? KeysOf<Body> : never)
  | (C extends { readonly query: infer Query } ? KeysOf<Query> : never);

/** The names of a form's fields. Where no schema tells them, any will do. */
type FieldName<Keys extends string> = [Keys] extends [never] ? string : '' | Keys | `${Keys}${'[' | '.'}${string}`;

type Inputs = Operation['inputs'];

/** The fields of each form that the validator has let through. A body can be read only once. */
export const acceptedForms = new WeakMap<Request, readonly Field[]>();

/**
 * The 422 that the validator would make, with messages of your own and with what was typed. Throw it. A field is named as
 * in the form, such as `address[city]`, and `''` is the whole form.
 *
 * ```ts
 * if (isTaken(c.body.subject)) throw inputError(c, { subject: 'That subject is taken.' });
 * ```
 */
export function inputError<C extends BaseContext>(
  c: C,
  messagesByField: { readonly [Name in FieldName<CheckedKeys<C>>]?: string | readonly string[] | undefined },
): InputError {
  const { route } = internalsOf(c);
  const inputs = route ? operationOf(route).inputs : {};
  const isSentWithoutBody = c.request.method === 'GET' || c.request.method === 'HEAD';
  const form = !inputs.body && (inputs.query || isSentWithoutBody) ? 'query' : 'body';
  const issues = messagesIn(messagesByField).map(([field, message]) => ({ ...locate(field, form, inputs), message }));
  const typed = form === 'query' ? readPairs(queryOf(c.request.url), 'query') : acceptedForms.get(c.request);
  return new InputError(issues, typed);
}

/** Each message with its field. There is at least one, since a 422 without any would tell the visitor nothing. */
function messagesIn(given: object): [field: string, message: string][] {
  const entries = typeof given === 'object' && !Array.isArray(given) ? Object.entries(given ?? {}) : [];
  const pairs = entries.flatMap(([field, messages]) =>
    [messages ?? []].flat().map((message): [string, string] => [field, message]),
  );
  if (pairs.length > 0 && pairs.every(([, message]) => typeof message === 'string')) return pairs;
  throw new TypeError(
    `inputError got ${showValue(given)}. Pass at least one message by its field, as in { title: 'That title is taken.' }.`,
  );
}

/** Where the validator would report a field: `items[0][title]` is `['items', 0, 'title']`. */
function locate(field: string, form: 'query' | 'body', inputs: Inputs): Omit<Issue, 'message'> {
  const has = (source: 'query' | 'body', name: string) => readerOf(inputs[source]).names.has(name);
  const keys = dotsToBrackets(field).match(/[^[\]]+/g) ?? [];
  // A schema may name a field `page[size]`, brackets and all.
  const [first, ...rest] = keys[0] !== field && (has('body', field) || has('query', field)) ? [field] : keys;
  if (first === undefined) return { in: form, path: [] };
  const path = [first, ...rest.map((key) => (/^(?:0|[1-9]\d*)$/.test(key) ? Number(key) : key))];
  return { in: has('query', first) && !has('body', first) ? 'query' : form, path };
}
