// The built package on Deno and Bun, which can't load the Workers plugin that `built.config.ts` has.

import { portable } from './suites.ts';

export default { test: { ...portable, maxWorkers: '100%' } };
