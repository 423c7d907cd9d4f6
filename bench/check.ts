/* Times `waymark snapshot` and an unchanged `waymark check` on GitHub's table, and on ten copies. Run it after a build. */

import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const BIN = join(import.meta.dirname, '../dist/cli/bin.js');
const TABLE = join(import.meta.dirname, 'github-contracts.ts');
const PRINT_CPU = 'data:text/javascript,process.on("exit", () => console.error(JSON.stringify(process.cpuUsage())))';

const folder = mkdtempSync(join(tmpdir(), 'waymark-'));
for (const copies of ['1', '10']) {
  for (const command of ['snapshot', 'check']) {
    const args = ['--import', PRINT_CPU, BIN, command, '--from', TABLE, '--lock', `${copies}.lock`];
    const options = { cwd: folder, env: { ...process.env, COPIES: copies }, encoding: 'utf8' } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
    if (status !== 0) throw new Error(stdout + stderr);
    const { user, system } = JSON.parse(stderr);
    console.log(`${command}: ${((user + system) / 1e6).toFixed(1)} s of CPU. ${stdout.trim()}`);
  }
}
rmSync(folder, { recursive: true });
