/*
 * Random pairs of schemas: one, and what an everyday edit or two make of it. A schema is described as plain data, from
 * which each library builds its own, and from which values are drawn with no help from any JSON Schema.
 */

import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import * as v from 'valibot';
import * as z from 'zod';

const NAMES = ['id', 'title', 'tags', 'a/b', 'note', 'count'];
const WORDS = ['draft', 'live', 'gone', 'held'];
const REGEXES = [/^[a-z]+$/, /^[a-z0-9-]+$/, /^\d{3}$/, /^[A-Z]/];
const STRINGS = [
  '',
  'a',
  'abc',
  '123',
  '7',
  'A b',
  'a-1',
  'true',
  'ann@example.com',
  'https://example.com/a',
  ...WORDS,
];
const NUMBERS = [-11, -1, -0.5, 0, 0.5, 1, 2, 3, 4.5, 5, 6, 10, 11, 15, 100, 101, 1e6];

/** `random(n)` gives an integer below `n`. */
export function generator(random) {
  const pick = (list) => list[random(list.length)];
  const maybe = (value) => (random(3) === 0 ? value : undefined);

  const scalar = () =>
    pick([
      () => ({ is: 'string', min: maybe(pick([1, 3])), max: maybe(pick([5, 20, 80])) }),
      () => ({ is: 'string', ...pick([{ format: 'email' }, { regex: pick(REGEXES) }]) }),
      () => ({ is: 'number', isInt: random(2) === 0, min: maybe(pick([0, 1])), max: maybe(pick([5, 100])) }),
      () => ({ is: 'boolean' }),
      () => ({ is: 'enum', words: WORDS.slice(0, 1 + random(3)) }),
    ])();
  const field = (depth) => ({ schema: any(depth), presence: pick(['required', 'required', 'optional']) });
  const object = (depth) => ({
    is: 'object',
    fields: Object.fromEntries(Array.from({ length: 1 + random(3) }, () => [pick(NAMES), field(depth - 1)])),
    isStrict: random(8) === 0,
  });
  const tagged = (depth) => ({ is: 'tagged', members: { card: object(depth), bank: object(depth) } });
  const list = (depth) => ({ is: 'list', item: any(depth - 1), max: maybe(pick([2, 5])) });

  /** At depth 0 it is what a query can hold. */
  function any(depth) {
    if (depth < 0 || random(2) === 0) return scalar();
    if (depth === 0) return random(3) === 0 ? list(0) : scalar();
    return pick([
      object,
      object,
      list,
      tagged,
      () => ({ is: 'record', value: any(depth - 1) }),
      () => ({ is: 'tuple', items: [scalar(), scalar()] }),
      () => ({ is: 'either', members: [scalar(), pick([{ is: 'null' }, list(depth)])] }),
    ])(depth);
  }

  const someField = (node) => node.fields[pick(Object.keys(node.fields))] ?? {};
  /** Each changes a node in place. */
  const EDITS = {
    object: {
      addOptional: (node) => (node.fields.added = { schema: scalar(), presence: 'optional' }),
      addRequired: (node) => (node.fields.needed = { schema: scalar(), presence: 'required' }),
      addWithDefault: (node) => (node.fields.flag = { schema: { is: 'boolean' }, presence: 'default' }),
      removeField: (node) => delete node.fields[pick(Object.keys(node.fields))],
      renameField(node) {
        const name = pick(Object.keys(node.fields));
        if (name) node.fields[`${name}2`] = node.fields[name];
        delete node.fields[name];
      },
      require: (node) => (someField(node).presence = 'required'),
      makeOptional: (node) => (someField(node).presence = 'optional'),
      retype: (node) => Object.assign(someField(node), { schema: scalar(), presence: 'required' }),
      makeNullable(node) {
        const chosen = someField(node);
        if (chosen.schema) chosen.schema = { is: 'either', members: [chosen.schema, { is: 'null' }] };
      },
      makeList(node) {
        const chosen = someField(node);
        if (chosen.schema && chosen.presence !== 'default') chosen.schema = { is: 'list', item: chosen.schema };
      },
      reorder: (node) => (node.fields = Object.fromEntries(Object.entries(node.fields).reverse())),
      toggleStrict: (node) => (node.isStrict = !node.isStrict),
    },
    string: {
      minLength: (node) => (node.min = pick([undefined, 1, 3])),
      maxLength: (node) => (node.max = pick([undefined, 5, 20, 80])),
      format: (node) => (node.format = node.format ? undefined : 'email'),
      regex: (node) => (node.regex = pick([undefined, ...REGEXES])),
    },
    number: {
      minimum: (node) => (node.min = pick([undefined, 0, 1, 2])),
      maximum: (node) => (node.max = pick([undefined, 5, 10, 100])),
      toggleInteger: (node) => (node.isInt = !node.isInt),
    },
    enum: {
      addValue: (node) => (node.words = [...new Set([...node.words, pick(WORDS)])]),
      removeValue: (node) => node.words.length > 1 && node.words.pop(),
      openEnum: (node) => (node.is = 'string'),
    },
    list: { minItems: (node) => (node.min = pick([undefined, 1])), maxItems: (node) => (node.max = pick([2, 5, 9])) },
    tuple: { addItem: (node) => node.items.push(scalar()), removeItem: (node) => node.items.pop() },
    either: {
      dropMember: (node) => node.members.length > 1 && node.members.pop(),
      swap: (node) => node.members.reverse(),
    },
    tagged: { addMember: (node) => (node.members.cash = object(0)), removeMember: (node) => delete node.members.bank },
  };

  function pair(depth) {
    const before = object(depth);
    const after = structuredClone(before);
    const edits = Array.from({ length: 1 + (random(4) === 0) }, () => {
      const node = pick(nodesOf(after).filter(({ is }) => EDITS[is]));
      const [name, edit] = pick(Object.entries(EDITS[node.is]));
      edit(node);
      return name;
    });
    return { before, after, edits };
  }

  /** A value that is likely to fit, and often lies at a limit. Now and then it has a field that the schema lacks. */
  function valueFor(node) {
    switch (node.is) {
      case 'string':
        if (node.format) return pick(['ann@example.com', 'a@b.co', `${'a'.repeat(30)}@example.com`]);
        return random(3) > 0 ? pick(STRINGS) : pick(['a', 'A', '1']).repeat(pick([3, 5, 6, 20, 21, 80, 81]));
      case 'number':
        return pick(NUMBERS.filter((n) => !(n < node.min || n > node.max || (node.isInt && n % 1))));
      case 'boolean':
        return random(2) === 0;
      case 'null':
        return null;
      case 'enum':
        return pick(node.words);
      case 'list':
        return Array.from({ length: Math.min(pick([0, 1, 1, 2, 3, 6, 10]), node.max ?? 10) }, () =>
          valueFor(node.item),
        );
      case 'tuple':
        return node.items.map(valueFor);
      case 'record':
        return random(3) === 0 ? {} : { key: valueFor(node.value) };
      case 'either':
        return valueFor(pick(node.members));
      case 'tagged': {
        const [kind, member] = pick(Object.entries(node.members));
        return { kind, ...valueFor(member) };
      }
      default: {
        const sent = Object.entries(node.fields).filter(([, { presence }]) => presence === 'required' || random(2));
        const stray = !node.isStrict && random(8) === 0 ? { stray: 'x' } : {};
        return { ...Object.fromEntries(sent.map(([name, { schema }]) => [name, valueFor(schema)])), ...stray };
      }
    }
  }

  return { pair, valueFor };
}

export function nodesOf(node) {
  const fields = Object.values(node.fields ?? {}).map(({ schema }) => schema);
  const inner = [...fields, ...Object.values(node.members ?? []), ...(node.items ?? []), node.item, node.value];
  return [node, ...inner.filter(Boolean).flatMap(nodesOf)];
}

/** As a client reads a response: it passes over fields that it doesn't know. */
export function lenient(description) {
  const copy = structuredClone(description);
  for (const node of nodesOf(copy)) node.isStrict = false;
  return copy;
}

/** Whether a value has the fields and types that a client relies on, whatever the limits, enums and new members. */
export function hasTypesOf(node, value) {
  const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
  const hasField = ([name, { schema, presence }]) =>
    name in value ? hasTypesOf(schema, value[name]) : presence === 'optional';
  return {
    string: () => typeof value === 'string',
    enum: () => typeof value === 'string',
    number: () => (node.isInt ? Number.isInteger(value) : typeof value === 'number'),
    boolean: () => typeof value === 'boolean',
    null: () => value === null,
    list: () => Array.isArray(value) && value.every((item) => hasTypesOf(node.item, item)),
    tuple: () => Array.isArray(value) && node.items.every((item, at) => hasTypesOf(item, value[at])),
    record: () => isObject && Object.values(value).every((each) => hasTypesOf(node.value, each)),
    either: () => node.members.some((member) => hasTypesOf(member, value)),
    tagged: () =>
      isObject && 'kind' in value && (!node.members[value.kind] || hasTypesOf(node.members[value.kind], value)),
    object: () => isObject && Object.entries(node.fields).every(hasField),
  }[node.is]();
}

const mapFields = (fields, build) => Object.fromEntries(Object.entries(fields).map(([name, at]) => [name, build(at)]));
const membersOf = ({ members, usualKind }) =>
  Object.entries(members).map(([kind, member]) => ({
    ...member,
    fields: {
      kind: {
        schema: { is: 'enum', words: [kind] },
        presence: kind === usualKind ? 'default' : 'required',
        usual: kind,
      },
      ...member.fields,
    },
  }));
/** Applies each step whose setting is there. */
const applying = (start, steps) =>
  steps.reduce(
    (schema, [setting, step]) => (setting === undefined || setting === false ? schema : step(schema)),
    start,
  );

function zod(node) {
  const limited = (schema) =>
    applying(schema, [
      [node.min, (s) => s.min(node.min)],
      [node.max, (s) => s.max(node.max)],
      [node.regex, (s) => s.regex(node.regex)],
    ]);
  const field = ({ schema, presence, usual = true }) =>
    presence === 'required'
      ? zod(schema)
      : presence === 'optional'
        ? zod(schema).optional()
        : zod(schema).default(usual);
  return {
    string: () => limited(node.format ? z.email() : z.string()),
    number: () => limited(node.isInt ? z.int() : z.number()),
    boolean: z.boolean,
    null: z.null,
    enum: () => z.enum(node.words),
    list: () => limited(z.array(zod(node.item))),
    tuple: () => z.tuple(node.items.map(zod)),
    record: () => z.record(z.string(), zod(node.value)),
    either: () => (node.isExclusive ? z.xor : z.union)(node.members.map(zod)),
    refined: () => zod(node.item).refine(node.check),
    tagged: () => z.discriminatedUnion('kind', membersOf(node).map(zod)),
    object: () => (node.isStrict ? z.strictObject : z.object)(mapFields(node.fields, field)),
  }[node.is]();
}

function valibot(node) {
  const limited = (schema, min, max) =>
    applying(schema, [
      [node.isInt, (s) => v.pipe(s, v.integer())],
      [node.format, (s) => v.pipe(s, v.email())],
      [node.min, (s) => v.pipe(s, min(node.min))],
      [node.max, (s) => v.pipe(s, max(node.max))],
      [node.regex, (s) => v.pipe(s, v.regex(node.regex))],
    ]);
  const field = ({ schema, presence, usual = true }) =>
    presence === 'required' ? valibot(schema) : v.optional(valibot(schema), presence === 'default' ? usual : undefined);
  return {
    string: () => limited(v.string(), v.minLength, v.maxLength),
    number: () => limited(v.number(), v.minValue, v.maxValue),
    boolean: v.boolean,
    null: v.null,
    enum: () => v.picklist(node.words),
    list: () => limited(v.array(valibot(node.item)), v.minLength, v.maxLength),
    tuple: () => v.strictTuple(node.items.map(valibot)),
    record: () => v.record(v.string(), valibot(node.value)),
    either: () => v.union(node.members.map(valibot)),
    refined: () => v.pipe(valibot(node.item), v.check(node.check)),
    tagged: () => v.variant('kind', membersOf(node).map(valibot)),
    object: () => (node.isStrict ? v.strictObject : v.object)(mapFields(node.fields, field)),
  }[node.is]();
}

function arktype(node) {
  const limited = (schema, min, max) =>
    applying(schema, [
      [node.min, (s) => s[min](node.min)],
      [node.max, (s) => s[max](node.max)],
      [node.regex, (s) => s.matching(node.regex)],
    ]);
  const field = ({ schema, presence, usual = true }) =>
    presence === 'required'
      ? arktype(schema)
      : presence === 'optional'
        ? [arktype(schema), '?']
        : [arktype(schema), '=', usual];
  const union = (members) => members.map(arktype).reduce((all, member) => all.or(member));
  return {
    string: () => limited(type(node.format ? 'string.email' : 'string'), 'atLeastLength', 'atMostLength'),
    number: () => limited(type(node.isInt ? 'number.integer' : 'number'), 'atLeast', 'atMost'),
    boolean: () => type('boolean'),
    null: () => type('null'),
    enum: () => type.enumerated(...node.words),
    list: () => limited(arktype(node.item).array(), 'atLeastLength', 'atMostLength'),
    tuple: () => type(node.items.map(arktype)),
    record: () => type({ '[string]': arktype(node.value) }),
    either: () => union(node.members),
    refined: () => arktype(node.item).narrow(node.check),
    tagged: () => union(membersOf(node)),
    object: () => type({ ...mapFields(node.fields, field), '+': node.isStrict ? 'reject' : 'ignore' }),
  }[node.is]();
}

export const LIBRARIES = { zod, valibot: (node) => toStandardJsonSchema(valibot(node)), arktype };
