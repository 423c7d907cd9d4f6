import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatLock, lockText, parseLock } from '../../../src/cli/lock/format.ts';
import { partialLock } from '../../../src/cli/lock/partial-lock.ts';
import { compare } from '../../../src/cli/url-diff/compare.ts';
import { tableOf } from '../../../src/core/table/table.ts';
import { define, toDefinitions } from './pairs.ts';
import { everydayPairs, localizedPairs } from './pairs-everyday.ts';

const numRuns = Number(process.env.CASES ?? 60);
const seed = Number(process.env.SEED ?? 1);

test('snapshot --only accepts the breaks of the route that it names, and of no other', () => {
  let accepted = 0;
  const property = fc.property(fc.oneof(everydayPairs, localizedPairs), (pair) => {
    const [before, table] = [pair.before, pair.after].map((routes) => tableOf(define(toDefinitions(routes))));
    const brokenIn = (lock) => new Set(compare(lock, table, 'redirect').breaks.map(({ route }) => route));
    const lock = parseLock(formatLock(before), '');
    expect(lockText(lock)).toBe(formatLock(before));
    const broken = brokenIn(lock);
    for (const name of broken) {
      let text;
      try {
        text = lockText(partialLock(lock, table, [name], broken, 'redirect').lock);
      } catch (error) {
        expect([...broken]).toContain(/also accept a break in "(\w+)"/.exec(error.message)?.[1] ?? error.message);
        continue;
      }
      const left = brokenIn(parseLock(text, ''));
      expect([...broken].filter((each) => !left.has(each))).toEqual([name]);
      accepted++;
    }
  });
  fc.assert(property, { numRuns, seed, endOnFailure: true });
  expect(accepted).toBeGreaterThan(numRuns / 5);
}, 3_600_000);
