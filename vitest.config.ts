// The unit and property tests on the source, with no build. `test/built.config.ts` tests the built package.

import { defineConfig } from 'vitest/config';
import { FROM_SOURCE, inProcess, PROPERTY, UNIT } from './test/suites.ts';

export default defineConfig({
  test: {
    maxWorkers: '100%',
    coverage: {
      include: ['src/**/*.ts'],
      exclude: ['src/debug/page/browser/**'],
      reporter: ['text', 'html'],
      skipFull: true,
    },
    projects: [
      { test: { ...inProcess, alias: FROM_SOURCE, name: 'unit', include: [UNIT] } },
      { test: { ...inProcess, alias: FROM_SOURCE, name: 'property', include: [PROPERTY] } },
    ],
  },
});
