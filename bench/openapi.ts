/* Times one OpenAPI document for GitHub's table, where every route has zod schemas of its own. Run it after a build. */

import { openApi } from 'waymark/openapi';
import { routes } from './github-contracts.ts';

// The first call converts every schema, and the second finds them converted.
for (const call of ['first', 'second']) {
  const [started, cpuBefore] = [performance.now(), process.cpuUsage()];
  const { length } = JSON.stringify(openApi(routes, { info: { title: 'GitHub', version: '1' } }));
  const { user, system } = process.cpuUsage(cpuBefore);
  const times = `${Math.round(performance.now() - started)} ms, ${Math.round((user + system) / 1000)} ms of CPU`;
  console.log(`${call} call: ${routes.listRoutes().length} routes, ${length} characters, ${times}`);
}
