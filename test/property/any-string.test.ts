import * as fc from 'fast-check';
import { URLPattern as Polyfill } from 'urlpattern-polyfill/urlpattern';
import { expect, inject, test } from 'vitest';
import { defineRoutes } from 'waymark';

const token = fc.oneof(
  {
    weight: 10,
    arbitrary: fc.constantFrom(...'/:*?+(){}\\.-ab1', '/:a', ':b', '(\\d+)', '{/', '}?', '(?:', '[', ']', '|'),
  },
  {
    weight: 1,
    arbitrary: fc.constantFrom('é', '%', '%2f', '#', ' ', '$', '^', '(?=a)', '[a-]', '(?<n>a)', '\\1', '🔥'),
  },
  { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: 1 }) },
);

/** What `docs/guarantees.md` lists: a leading host, kebab-case names, named captures and back references. */
const DIFFERS = /^\/\/|\/:[^/]*-|\(\?<[^=!]|\\[1-9k]/;

function accepts(Pattern, pathname) {
  try {
    return !!new Pattern({ pathname });
  } catch {
    return false;
  }
}

const patternOf = (path) => defineRoutes({ route: path }).listRoutes()[0].pattern;

// Deno reads character classes without the `v` flag, and so does the polyfill.
const hasLaxClasses = accepts(URLPattern, '/([a-])');

test('a string is a pattern exactly when URLPattern takes it, and otherwise a bad-pattern', async () => {
  const verdicts = { true: 0, false: 0 };
  const property = fc.property(fc.array(token, { maxLength: 8 }), (tokens) => {
    const path = `/${tokens.join('')}`;
    let accepted = true;
    try {
      defineRoutes({ route: path }).findRoute(path);
    } catch (error) {
      expect(error.code, `${error}`).toBe('bad-pattern');
      accepted = false;
    }
    // Where the runtime's URLPattern and the polyfill disagree, one of them is wrong, and neither is a judge.
    const expected = accepts(URLPattern, path);
    if (DIFFERS.test(path) || expected !== accepts(Polyfill, path)) return;
    if (hasLaxClasses && /\(.*\[/s.test(path)) return;
    // What only the `v` flag rejects, such as `[a-]` or `\-`, is rewritten. Its URLPattern must then be a valid one.
    const mayBeRewritten = /\(.*(?:\[|\\[^a-z\d])/is.test(path);
    if (accepted && !expected && mayBeRewritten) return void expect(patternOf(path)).toBeInstanceOf(URLPattern);
    verdicts[expected]++;
    expect(accepted, path).toBe(expected);
  });
  await fc.assert(property, inject('runs'));
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(inject('runs').numRuns / 10);
});
