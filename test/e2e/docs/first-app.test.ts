/* The README's first app, served by the commands in its table. Tests have no network, so npm has installed it for all. */

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { samplesOf } from '../../support/docs.ts';
import { ROOT, startCommand } from '../../support/servers.ts';
import { project } from '../../support/user.ts';

const rows = readFileSync(join(ROOT, 'README.md'), 'utf8').matchAll(/^\| (\w+) \| `.+` \| `(.+)` \|$/gm);
const serveCommands = Object.fromEntries([...rows].map(([, tool, command]) => [tool, command]));
const app = samplesOf('README.md')['app.ts'];

// Bun has no flag for the address to listen on.
const ON_LOOPBACK_IN_BUN = {
  'first.ts': app,
  'app.ts': "import app from './first.ts'; export default { ...app, hostname: '127.0.0.1' };",
};

test.each(['npm', 'Bun', 'Deno'])('the command for %s serves the first app', async (tool) => {
  const command = serveCommands[tool].replace(/^npx /, '').replace(' serve ', ' serve --host 127.0.0.1 ');
  const { origin, stop } = await startCommand(
    command,
    project(tool === 'Bun' ? ON_LOOPBACK_IN_BUN : { 'app.ts': app }),
  );
  try {
    const [moved, translated] = [await fetch(`${origin}/posts/7`), await fetch(`${origin}/de/about`)];
    expect([moved.url, await moved.text()]).toEqual([`${origin}/blog/7`, 'Post 7']);
    expect([translated.url, await translated.text()]).toEqual([`${origin}/de/ueber-uns`, 'Über uns']);
  } finally {
    await stop();
  }
});
