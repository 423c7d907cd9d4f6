import * as fc from 'fast-check';
import { expect, inject, test } from 'vitest';
import { z } from 'zod';
import { ORIGIN } from '../support/app.ts';
import { contractApp, FORM_TYPE, JSON_TYPE, post } from '../support/contract.ts';

const Tree = z.object({
  n: z.number().optional(),
  on: z.boolean().optional(),
  tag: z.array(z.union([z.int(), z.string()])).optional(),
  pay: z
    .discriminatedUnion('n', [z.object({ n: z.literal('a') }), z.object({ n: z.literal('1'), on: z.boolean() })])
    .optional(),
  any: z.unknown().optional(),
  get a() {
    return z.union([Tree, z.array(Tree), z.record(z.string(), z.int())]).optional();
  },
});

const KEY_PIECES = [
  'a',
  'n',
  'on',
  'tag',
  'pay',
  'any',
  '0',
  '1',
  '999999999',
  '__proto__',
  'constructor',
  'length',
  '',
];
const name = fc.constantFrom(...KEY_PIECES);
const noise = fc.constantFrom(
  '[',
  ']',
  '[]',
  '%5B',
  '=',
  '&',
  '%',
  '%FF',
  '%C3%A9',
  '%00',
  '+',
  '1',
  '-1e9',
  'on',
  'a',
  '',
);
const key = fc.tuple(
  name,
  fc.array(fc.oneof({ weight: 9, arbitrary: name.map((each) => `[${each}]`) }, noise), { maxLength: 4 }),
);
const pairs = fc.array(
  fc.tuple(
    key.map((pieces) => pieces.flat().join('')),
    noise,
  ),
  { maxLength: 6 },
);

function damage(text, cuts) {
  const bytes = new TextEncoder().encode(text);
  for (const [at, byte] of cuts) bytes[at % bytes.length] = byte;
  return bytes;
}

test('any query, form or JSON gives a value or a 4xx, and changes no prototype', async () => {
  const [inQuery, inBody] = [contractApp({ query: Tree }), contractApp({ body: Tree })];
  const statuses = new Set();
  const cuts = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 2 });
  const keysOfPrototypes = () => [Object.prototype, Array.prototype].flatMap(Object.getOwnPropertyNames);
  const before = keysOfPrototypes();
  const property = fc.asyncProperty(pairs, cuts, async (list, where) => {
    const text = list.map((pair) => pair.join('=')).join('&');
    const parts = list.map(([at, value]) => `--b\r\nContent-Disposition: form-data; name="${at}"\r\n\r\n${value}\r\n`);
    const form = damage(text, where);
    const responses = [
      await inQuery.send(`/it?${text}`),
      await inBody.send('/it', post(form, FORM_TYPE)),
      await inBody.send('/it', post(damage(`${parts.join('')}--b--\r\n`, where), 'multipart/form-data; boundary=b')),
      await inBody.send('/it', post(damage(JSON.stringify(Object.fromEntries(list)), where), JSON_TYPE)),
    ];
    inQuery.seen.length = inBody.seen.length = 0;
    // A form that starts as JSON does, which no browser sends, may be refused as JSON with the wrong label.
    const startsAsJson = /^\s*(?:'?[{["]|-?\d[\d.e+-]*\s*$)/.test(new TextDecoder().decode(form));
    if (startsAsJson && responses[1].status === 415) responses.splice(1, 1);
    for (const { status } of responses) {
      expect([204, 400, 422]).toContain(status);
      statuses.add(status);
    }
  });
  const { numRuns, seed } = inject('runs');
  await fc.assert(property, { seed, numRuns: Math.ceil(numRuns / 4) });
  expect([statuses.size, keysOfPrototypes()]).toEqual([3, before]);
});

test('pairs are split and decoded as URLSearchParams does it', async () => {
  const { arrival } = contractApp({ query: z.record(z.string(), z.array(z.string())) });
  const pieces = fc.array(fc.constantFrom('a', 'b', '=', '&', '+', '%', '%2', '%26', '%3D', '%2B', '%C3%A9', 'é', '?'));
  const property = fc.asyncProperty(pieces, async (list) => {
    const { search, searchParams } = new URL(`${ORIGIN}/it?${list.join('')}`);
    fc.pre(![...searchParams].join().includes('\ufffd') && !/%[ab]{2}/.test(search));
    const expected = Object.fromEntries([...searchParams.keys()].map((at) => [at, searchParams.getAll(at)]));
    expect(await arrival('query', `/it${search}`)).toStrictEqual(expected);
  });
  const { numRuns, seed } = inject('runs');
  await fc.assert(property, { seed, numRuns: Math.ceil(numRuns / 4) });
});

/** The reader alone: this has the JSON Schema of `Tree`, and takes whatever it is given. */
const lenient = { '~standard': { validate: (value) => ({ value }), jsonSchema: Tree['~standard'].jsonSchema } };

const lengthOf = (value) => value?.length ?? 1;
const scanned = (self, [, from = 0], found) => (found < 0 ? self.length : found) - from;
const whole = (self) => self.length;
const COSTS = [
  [String.prototype, ['indexOf'], scanned],
  [String.prototype, ['includes', 'split', 'replace', 'replaceAll'], whole],
  [String.prototype, ['slice'], (_, __, result) => result.length],
  [String.prototype, ['charCodeAt'], () => 1],
  [RegExp.prototype, ['test'], (_, [text]) => lengthOf(text)],
  [Map.prototype, ['get', 'set', 'has'], (_, [at]) => lengthOf(at)],
  [Array.prototype, ['map', 'filter', 'some', 'every', 'includes', 'indexOf', 'concat', 'slice', 'reduce'], whole],
  [Array.prototype, ['push'], () => 1],
];

/** The characters and items that the built-in methods go over during `action`. */
async function workOf(action) {
  let work = 0;
  const originals = COSTS.flatMap(([owner, names, cost]) =>
    names.map((method) => [owner, method, owner[method], cost]),
  );
  for (const [owner, method, original, cost] of originals) {
    owner[method] = function (...given) {
      const result = original.apply(this, given);
      work += cost(this, given, result);
      return result;
    };
  }
  try {
    await action();
  } finally {
    for (const [owner, method, original] of originals) owner[method] = original;
  }
  return work;
}

const repeat = (count, write) => Array.from({ length: count }, (_, at) => write(`${at}`.padStart(4, '1'))).join('&');

test.each([
  ['one key', (count) => repeat(count, () => 'tag=1')],
  ['keys with no value', (count) => repeat(count, (at) => `k${at}`)],
  ['falling indexes', (count) => repeat(count, (at) => `a[${99_999 - at}][n]=1`)],
  ['members of a union', (count) => repeat(count, (at) => `a[${at}][pay][n]=1`)],
  ['deep keys', (count) => repeat(count / 10, (at) => `a[${at}]${'[a]'.repeat(30)}=1`)],
  ['one endless key', (count) => `a${'[a]'.repeat(count)}=1`],
  ['open brackets', (count) => `a${'['.repeat(count)}]=1`],
  ['stray escapes', (count) => `n=${'%'.repeat(count)}`],
  ['digits', (count) => `n=${'1'.repeat(count)}x`],
])('the work on %s is linear in their size', async (_, write) => {
  const inQuery = contractApp({ query: lenient }).app;
  const inForm = contractApp({ body: lenient }).app;
  const readers = [
    (text) => [inQuery, new Request(`${ORIGIN}/it?${text}`)],
    (text) => [inForm, new Request(`${ORIGIN}/it`, post(text, FORM_TYPE))],
  ];
  for (const reader of readers) {
    const measure = (count) => {
      const [app, request] = reader(write(count));
      return workOf(() => app.fetch(request));
    };
    // The first request converts the schema.
    await measure(100);
    const [small, large] = [await measure(100), await measure(1000)];
    expect(large).toBeGreaterThan(1000);
    expect(large / small).toBeLessThan(12);
  }
});

test('a large index makes no large list', async () => {
  const { arrival } = contractApp({ query: lenient });
  expect(await arrival('query', '/it?tag[999999999]=1&any[999999999]=1')).toStrictEqual({
    tag: [1],
    any: { 999999999: '1' },
  });
});
