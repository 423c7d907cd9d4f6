/*
 * The client's half of "what is sent is what arrives": a value becomes text only where the server will read the same
 * value from it. To know that, it asks the server's own decoder.
 */

import { describeValue } from '../../core/errors/describe.js';
import { RouteError } from '../../core/errors/route-error.js';
import { type Entry, type Guide, isPlainKey, PLAIN_KEY_RULE } from '../../core/link/query.js';
import { fieldTextOf } from '../../core/link/value.js';
import type { StandardSchema } from '../../core/route/schema-types.js';
import type { Operation } from '../operation.js';
import { jsonSchemaOf } from '../reader/json-schema.js';
import { checkboxDefaultOf, checkboxOwnerOf } from '../reader/schema-fields.js';
import { readerOf, type SchemaReader } from '../reader/schema-reader.js';
import { nestedKeyOf } from './dotted-keys.js';
import { isUtf8Header } from './header-bytes.js';
import { splitHeaderList } from './header-list.js';
import { fromText } from './text.js';

/** What a route's schemas add to a call. The checks throw `bad-param`. */
export interface Guides {
  checkParams(params: object): void;
  checkHeader(name: string, value: unknown): void;
  /** The entries of a query or a form, for `encodeFields`. */
  entriesOf(source: 'query' | 'body', value: object): Entry[];
}

export function guidesFor(routeName: string, { inputs, paramSeparators }: Operation): Guides {
  function check(what: string, name: string, problem: string | undefined): void {
    if (problem) throw new RouteError('bad-param', `Route "${routeName}": ${what} "${name}" ${problem}.`);
  }

  return {
    checkParams(params) {
      for (const [position, [name, separator]] of [...paramSeparators].entries()) {
        const value: unknown = Reflect.get(params, Array.isArray(params) ? position : name);
        const field = describedField(inputs.params, name);
        if (field && value !== undefined)
          check(
            'param',
            name,
            lineProblem(value, field, separator, (text) => text.split(separator)),
          );
      }
    },
    checkHeader(name, value) {
      const field = describedField(inputs.headers, name);
      if (field) check('header', name, lineProblem(value, field, ',', splitHeaderList) ?? headerProblem(name, value));
    },
    entriesOf(source, value) {
      const reader = readerOf(inputs[source]);
      const settings = { isForm: source === 'body', isDescribed: jsonSchemaOf(inputs[source], 'input') !== undefined };
      for (const [key, item] of Object.entries(value)) {
        // Brackets would nest, unless the schema itself names a field such as `page[size]`.
        const isNamedAsItIs = key !== '__proto__' && reader.names.has(key) && Object(item) !== item;
        if (item === undefined || isNamedAsItIs) continue;
        if (!isPlainKey(key)) check(`${source} key`, key, `can't be sent. ${PLAIN_KEY_RULE}`);
        const nested = nestedKeyOf(key, reader);
        if (nested !== key) check(`${source} key`, key, `would arrive as "${nested}". Nest the value, or leave it out`);
      }
      return guideFor(reader, settings).entriesOf(value);
    },
  };
}

interface GuideSettings {
  isForm: boolean;
  /** Whether there is a JSON Schema. Without one, the schema is written for text, and converts it by itself. */
  isDescribed: boolean;
}

function guideFor(reader: SchemaReader, settings: GuideSettings): Guide {
  return {
    takesSingleValue: takesSingleValue(reader),
    ambiguity: (value) =>
      objectAmbiguity(value, reader) ?? (settings.isDescribed ? textAmbiguity(value, reader) : undefined),
    entriesOf(value) {
      if (Array.isArray(value)) {
        return Array.from(value, (item, index) => [`${index}`, item, guideFor(reader.item(index), settings)]);
      }
      const given = new Map(Object.entries(value).filter(([, item]) => item !== undefined));
      const member = reader.narrow((name) => fieldTextOf(given.get(name)));
      const entries = [...given].map(([name, item]): Entry => [name, item, guideFor(member.field(name), settings)]);
      return settings.isForm ? [...entries, ...checkboxDefaults(member, given)] : entries;
    },
  };
}

/** A boolean that a form leaves out is read as a checkbox that is not ticked, so its default has to be sent. */
function checkboxDefaults(object: SchemaReader, given: ReadonlyMap<string, unknown>): Entry[] {
  const owner = checkboxOwnerOf(object, (name) => given.has(name));
  return [...owner.names].flatMap((name): Entry[] => {
    const field = owner.field(name);
    const fallback = checkboxDefaultOf(field);
    if (given.has(name) || fallback === undefined || fallback === false) return [];
    return [[name, fallback ?? '']];
  });
}

function takesSingleValue(reader: SchemaReader): boolean {
  return (
    reader.isUnknown || (['string', 'number', 'bigint', 'boolean', 'file'] as const).some((type) => reader.takes(type))
  );
}

/** Why this value's text would arrive as another type, if it would. */
function textAmbiguity(value: unknown, reader: SchemaReader): string | undefined {
  const given = typeof value;
  if (given !== 'string' && given !== 'number' && given !== 'bigint' && given !== 'boolean') return undefined;
  const decoded = fromText(`${value}`, reader);
  // A lenient reading, as of `05`, happens only where the string doesn't fit, and that is for the server to judge.
  const arriving = typeof decoded !== 'string' && `${decoded}` === `${value}` ? typeof decoded : undefined;
  if (given === 'number' || given === 'boolean') {
    // A schema that makes a `Date` would read the digits of a time as a year.
    const staysText = reader.isUnknown || (!arriving && reader.keyword('format') === 'date-time');
    if (!staysText) return undefined;
    return `is a ${given}, and would arrive as a string. Pass a string, or give the schema that type there`;
  }
  const fitsAsGiven = reader.takes(given) || (given === 'string' && reader.isUnknown);
  if (!fitsAsGiven || !arriving || arriving === given) return undefined;
  return `is the ${given} "${value}", and would arrive as a ${arriving}, which fits there too. Pass that, or send JSON`;
}

/** Why this object would arrive as a list, if it would. Where a list fits too, the server makes one of `key[]=` and of `key[0]=`. */
function objectAmbiguity(value: unknown, reader: SchemaReader): string | undefined {
  const isObject = Object.prototype.toString.call(value) === '[object Object]' && fieldTextOf(value) === undefined;
  if (!isObject || !(reader.isUnknown || reader.takes('array'))) return undefined;
  const keys = Object.entries(Object(value)).flatMap(([key, item]) => (item === undefined ? [] : key));
  if (keys.length > 0 && !keys.includes('0')) return undefined;
  return 'is an object that is empty or has the key 0, and would arrive as a list. Give it other keys, or send JSON';
}

/** The reader of a param or a header, if the schema says anything of it. */
function describedField(schema: StandardSchema | undefined, name: string): SchemaReader | undefined {
  const field = jsonSchemaOf(schema, 'input') && readerOf(schema).field(name);
  return field?.branches.length ? field : undefined;
}

/** A param or a header is one line of text. `separator` joins the items of a list, and the server uses `split`. */
function lineProblem(
  value: unknown,
  reader: SchemaReader,
  separator: string,
  split: (text: string) => string[],
): string | undefined {
  if (!Array.isArray(value)) return itemProblem(value, reader);
  if (value.length === 0) return 'is an empty list, which one line of text cannot hold. Leave it out';
  if (takesSingleValue(reader)) return 'is a list, and would arrive as one value, which fits there too. Pass one value';
  const ofItem = value.map((item, index) => itemProblem(item, reader.item(index))).find(Boolean);
  if (ofItem) return ofItem;
  const texts = value.map(fieldTextOf);
  const arriving = split(texts.join(separator));
  const isIntact = arriving.length === texts.length && arriving.every((text, index) => text && text === texts[index]);
  return isIntact
    ? undefined
    : `has an item that is empty, or would be split at a "${separator}" or run into the next. Change it`;
}

function itemProblem(value: unknown, reader: SchemaReader): string | undefined {
  if (fieldTextOf(value) !== undefined) return textAmbiguity(value, reader);
  return `is ${describeValue(value)}. Pass a string, number or Date, or leave it out`;
}

function headerProblem(name: string, value: unknown): string | undefined {
  const [allowed, unsafe] = isUtf8Header(name) ? ['text', /[\p{Cc}\p{Cs}]|^ | $/u] : ['ASCII', /[^ -~]|^ | $/];
  const isSafe = [value].flat().every((item) => !unsafe.test(fieldTextOf(item) ?? ''));
  return isSafe
    ? undefined
    : `must be printable ${allowed} with no space at either end. Encode it, or send it in the body`;
}
