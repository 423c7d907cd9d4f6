const cases = Number(process.env.CASES ?? 1500);

/** The behaviour suite. It uses only Web APIs, so the same files run on Node, workerd, Deno and Bun. */
export const portable = {
  include: ['test/{extras,guarantees,link,match,pattern,route,router,table}/**/*.test.ts'],
  isolate: false,
  testTimeout: Math.max(120_000, cases * 20),
  provide: { runs: { numRuns: cases, seed: Number(process.env.SEED ?? 1) } },
};

// For Deno and Bun, which can't load the Workers plugin that the main config has.
export default { test: { ...portable, root: '.', maxWorkers: '100%' } };
