import { cloudflareTest } from '@cloudflare/vitest-plugin';
import { defineConfig } from 'vitest/config';
import { portable } from './test/portable.config.ts';

const miniflare = { compatibilityDate: '2026-12-01', cf: false };
const slow = { testTimeout: 180_000, hookTimeout: 180_000 };

export default defineConfig({
  test: {
    // The default leaves a core idle, and many tests only wait for a server or a child process.
    maxWorkers: '150%',
    projects: [
      { test: { ...portable, name: 'node' } },
      { test: { ...portable, name: 'workerd' }, plugins: [cloudflareTest({ miniflare })] },
      {
        test: {
          ...slow,
          name: 'system',
          globalSetup: 'test/support/install.ts',
          include: ['test/{cli,http,package,types}/*.test.ts'],
        },
      },
      { test: { ...slow, name: 'browser', include: ['test/browser/*.test.ts'] } },
    ],
  },
});
