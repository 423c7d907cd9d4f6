/*
 * Which tests there are, and how they find the code under test.
 *
 * A test imports `waymark` as a user does, and an internal module from `src/`. With `FROM_SOURCE` both lead to the
 * source, and with `FROM_BUILD` both lead to `dist/`, so a test never sees two copies.
 */

import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const cases = Number(process.env.CASES ?? 1500);

export const FROM_SOURCE = [
  { find: /^waymark$/, replacement: `${root}src/core/index.ts` },
  { find: /^waymark\/(\w+)$/, replacement: `${root}src/$1/index.ts` },
  { find: '#engine', replacement: `${root}src/core/pattern/engine-on-node.ts` },
  { find: '#server', replacement: `${root}src/core/router/runtime/server-elsewhere.ts` },
];

export const FROM_BUILD = [{ find: /^(?:\.\.\/)+src\/(.*)\.ts$/, replacement: `${root}dist/$1.js` }];

/** The unit and property tests that run on Node alone. The others use only Web APIs, and run on all four runtimes. */
export const NODE_ONLY = [
  // These are slow, and unit tests cover the same code on every runtime.
  'test/property/{runs-once,inspector-agrees,sites}.test.ts',
  // These use a Node API.
  'test/{unit,property}/cli/**/*.test.ts',
  'test/property/openapi/*.test.ts',
  'test/unit/debug/bundled.test.ts',
  'test/unit/layers.test.ts',
];

export const UNIT = 'test/unit/**/*.test.ts';
export const PROPERTY = 'test/property/**/*.test.ts';

/** The settings of the tests that run in Vitest's own process. */
export const inProcess = {
  root,
  isolate: false,
  testTimeout: Math.max(180_000, cases * 20),
  provide: { runs: { numRuns: cases, seed: Number(process.env.SEED ?? 1) } },
};

export const portable = { ...inProcess, alias: FROM_BUILD, include: [UNIT, PROPERTY], exclude: NODE_ONLY };
