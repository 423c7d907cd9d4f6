import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCommand } from '../../../src/cli/command.ts';
import { ROOT } from '../../support/servers.ts';
import { project } from '../../support/user.ts';
import { moduleOf } from './waymark.ts';

/** A folder whose lock is of the module `before`. `run` runs a command on another of its modules, in this process. */
async function locked(modules) {
  const folder = project(Object.fromEntries(Object.entries(modules).map(([name, text]) => [`${name}.js`, text])));
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(join(ROOT, 'node_modules/zod'), join(folder, 'node_modules/zod'));
  const lock = join(folder, 'routes.lock');
  const run = (name, ...args) => runCommand([...args, '--from', join(folder, name), '--lock', lock]);
  await run('before', 'snapshot');
  return { run, readLock: () => readFileSync(lock, 'utf8') };
}

const sharing = (schema) => `import { defineRoutes } from 'waymark';
import * as z from 'zod';
const body = z.object({ title: ${schema} });
export default defineRoutes({ a: { route: 'POST /a', body }, b: { route: 'POST /b', body } });`;

test('--only accepts a change to a shared schema for one route, and the other still fails', async () => {
  const { run } = await locked({ before: sharing('z.string()'), after: sharing('z.string().max(9)') });
  const broken = async () =>
    JSON.parse((await run('after', 'check', '--json')).output).breaks.map(({ route }) => route);
  expect(await broken()).toEqual(['a', 'b']);
  const { output } = await run('after', 'snapshot', '--only', 'a');
  expect(output).toMatch(/^Wrote .*\nIt accepts a break in "a".*\nThat leaves 1 route broken\.$/);
  expect(await broken()).toEqual(['b']);
  await run('after', 'snapshot', '--only', 'b');
  expect(await broken()).toEqual([]);
});

test('--safe records what is new, but writes nothing if that would accept a break', async () => {
  const { run, readLock } = await locked({
    before: moduleOf({ a: 'GET /a' }),
    added: moduleOf({ a: 'GET /a', b: 'GET /b' }),
    broken: moduleOf({ b: 'GET /b', c: 'GET /c' }),
  });
  expect((await run('added', 'snapshot', '--safe')).exitCode).toBe(0);
  const text = readLock();
  expect(text).toContain('GET /b');
  expect(await run('broken', 'snapshot', '--safe')).toMatchObject({
    exitCode: 1,
    output: expect.stringMatching(/^broken: "a" \(GET \/a\) is gone\.\nDid not write/),
  });
  const { output } = await run('broken', 'snapshot', '--safe', '--only', 'a', '--json');
  expect(JSON.parse(output)).toMatchObject({ isWritten: false, dropped: [{ route: 'a' }] });
  expect(readLock()).toBe(text);
  expect((await run('broken', 'snapshot', '--safe', '--only', 'c')).exitCode).toBe(0);
  expect(readLock()).toBe(`${text}{"route":"GET /c","name":"c"}\n`);
});

test('--safe leaves a damaged lock alone', async () => {
  const folder = project({
    'routes.js': moduleOf({ a: '/a' }),
    lock: '{"format":"waymark routes.lock","version":1}\n{',
  });
  const args = ['--from', join(folder, 'routes.js'), '--lock', join(folder, 'lock')];
  await expect(runCommand(['snapshot', '--safe', ...args])).rejects.toThrow(/is damaged/);
});

test('check --strict fails on a warning', async () => {
  const { run } = await locked({ before: moduleOf({ a: '/a' }), added: moduleOf({ a: '/a', b: '/b' }) });
  expect((await run('before', 'check', '--strict')).exitCode).toBe(0);
  expect((await run('added', 'check')).exitCode).toBe(0);
  expect((await run('added', 'check', '--strict', '--json')).exitCode).toBe(1);
  expect(await run('added', 'check', '--strict')).toMatchObject({
    exitCode: 1,
    output: expect.stringContaining('a warning fails the check'),
  });
});
