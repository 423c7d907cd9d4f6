// The built package on Node and workerd, and from end to end. Build it first, as `npm test` does.

import { cloudflareTest } from '@cloudflare/vitest-plugin';
import { defineConfig } from 'vitest/config';
import { FROM_BUILD, inProcess, portable } from './suites.ts';

const { root } = inProcess;
const miniflare = { compatibilityDate: '2026-12-01', cf: false };
const slow = { root, alias: FROM_BUILD, testTimeout: 180_000, hookTimeout: 180_000 };
const installed = { ...slow, globalSetup: 'test/support/install.ts' };

export default defineConfig({
  test: {
    root,
    // The default leaves a core idle, and many tests only wait for a server or a child process.
    maxWorkers: '150%',
    projects: [
      { test: { ...portable, name: 'node', exclude: [] } },
      { test: { ...portable, name: 'workerd' }, plugins: [cloudflareTest({ miniflare })] },
      {
        test: { ...installed, name: 'e2e', include: ['test/e2e/{cli,http,package}/*.test.ts', 'test/types/*.test.ts'] },
      },
      { test: { ...installed, name: 'docs', include: ['test/e2e/docs/*.test.ts'] } },
      { test: { ...slow, name: 'browser', include: ['test/e2e/browser/*.test.ts'] } },
    ],
  },
});
