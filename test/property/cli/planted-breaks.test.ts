/*
 * One break, planted in a large schema that is full of what the check can't compare or run. It must be found, and
 * nothing else may be reported. For a long run: CASES=500 SEED=2 npx vitest run test/property/cli/planted-breaks.
 */

import { expect, test } from 'vitest';
import { defineRoutes } from 'waymark';
import { formatLock, parseLock } from '../../../src/cli/lock/format.ts';
import { compareSchemas } from '../../../src/cli/schema-diff/compare-schemas.ts';
import { tableOf } from '../../../src/core/table/table.ts';
import { LIBRARIES, nodesOf } from './schema-pairs.ts';

const CASES = Number(process.env.CASES ?? 10);
const SEED = Number(process.env.SEED ?? 1);

/** The check can't make up a string for this, so an example must do without one. */
const INTRICATE = /^(?=.*x)(?=.*y)(\w)\1.+$/;

function largeSchema(random, library, check) {
  const pick = (list) => list[random(list.length)];
  let count = 0;
  const leaf = () =>
    pick([
      { is: 'string', max: 80 },
      { is: 'string', format: 'email' },
      { is: 'number', isInt: true, min: 0, max: 100 },
      { is: 'enum', words: ['draft', 'live'] },
      { is: 'refined', item: { is: 'string', max: 80 }, check },
      random(3) === 0 ? { is: 'string', regex: INTRICATE } : { is: 'boolean' },
    ]);

  // arktype refuses a union whose members overlap and have defaults.
  function object(depth, takesDefaults) {
    const fields = { [`f${count++}`]: { schema: leaf(), presence: 'required' } };
    for (let index = depth + 1; index > 0; index--) {
      fields[`f${count++}`] = { schema: any(depth - 1, takesDefaults), presence: pick(['required', 'optional']) };
    }
    if (takesDefaults) fields[`f${count++}`] = { schema: { is: 'boolean' }, presence: 'default' };
    return { is: 'object', fields };
  }

  function any(depth, takesDefaults) {
    if (depth < 0) return leaf();
    const member = () => object(depth - 1, library !== 'arktype');
    return pick([
      () => object(depth, takesDefaults),
      () => ({ is: 'list', item: object(depth - 1, takesDefaults) }),
      () => ({ is: 'refined', item: object(depth - 1, false), check }),
      () => ({ is: 'either', members: [member(), member(), member()], isExclusive: random(3) > 0 }),
      () => ({
        is: 'tagged',
        members: { card: member(), bank: member() },
        usualKind: library !== 'arktype' && pick(['card', undefined]),
      }),
    ])();
  }
  return object(3, true);
}

const retyped = (field) => field.schema.is === 'number' && { ...field, schema: { is: 'boolean' } };
const addRequired = () => ({ schema: { is: 'boolean' }, presence: 'required' });

/** Each makes a broken field of a field, where it applies. */
const PLANTS = {
  body: [
    addRequired,
    (field) => field.presence === 'optional' && { ...field, presence: 'required' },
    (field) => field.schema.max && { ...field, schema: { ...field.schema, max: 10 } },
    (field) => field.schema.words && { ...field, schema: { is: 'enum', words: ['draft'] } },
    retyped,
  ],
  response: [
    (field) => field.presence === 'required' && { ...field, presence: 'optional' },
    (field) => field.schema.words && { ...field, schema: { is: 'enum', words: ['DRAFT', 'LIVE'] } },
    retyped,
  ],
};

/** Changes one field of a description in place, and returns its name. */
function plantBreak(description, side, pick) {
  const fields = nodesOf(description).flatMap((node) => Object.keys(node.fields ?? {}).map((name) => [node, name]));
  const applying = (plant) => fields.filter(([node, name]) => plant(node.fields[name]));
  const plant = pick(PLANTS[side].filter((each) => applying(each).length > 0));
  const [node, chosen] = pick(applying(plant));
  const name = plant === addRequired ? 'needed' : chosen;
  node.fields[name] = plant(node.fields[chosen]);
  return name;
}

const tableWith = (side, schema) =>
  tableOf(
    defineRoutes({ a: { route: 'POST /a', ...(side === 'body' ? { body: schema } : { responses: { 200: schema } }) } }),
  );

const rows = Object.keys(LIBRARIES).flatMap((library) => Object.keys(PLANTS).map((side) => [library, side]));

test.each(rows)(
  'with %s, a break that is planted in a large %s is found, and nothing else is',
  async (library, side) => {
    let state = SEED * 1000 + rows.findIndex((row) => `${row}` === `${[library, side]}`);
    const random = (below) => {
      state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
      return Math.floor((state / 2 ** 32) * below);
    };
    const pick = (list) => list[random(list.length)];
    let hasDatabase = false;
    const check = () => hasDatabase || expect.unreachable('There is no database.');
    const isValid = (schema, value) => !schema['~standard'].validate(structuredClone(value)).issues;
    let found = 0;

    for (let count = 0; count < CASES; count++) {
      const description = largeSchema(random, library, check);
      const old = LIBRARIES[library](description);
      const lock = parseLock(formatLock(tableWith(side, old)), 'routes.lock');

      const name = plantBreak(description, side, pick);
      const today = LIBRARIES[library](description);
      hasDatabase = false;
      const { breaks, warnings } = await compareSchemas(lock, tableWith(side, today), []);
      hasDatabase = true;

      const messages = [...breaks, ...warnings].map(({ message }) => message);
      expect(messages.length, `case ${count} is silent about ${name}`).toBeGreaterThan(0);
      for (const message of messages) expect(message).toMatch(new RegExp(`\\b${name}\\b`));
      for (const { example } of breaks.filter((each) => !JSON.stringify(each.example.value).includes('…'))) {
        expect([isValid(old, example.value), isValid(today, example.value)]).toEqual([
          side === 'body',
          side !== 'body',
        ]);
      }
      if (breaks.length > 0) found++;
      else if (process.env.CASES) console.log(count, messages);
    }
    if (process.env.CASES) console.log(library, side, `${found} of ${CASES}`);
    expect(found).toBeGreaterThanOrEqual(CASES * 0.95);
  },
);
