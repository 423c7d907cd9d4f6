import { expect, inject, test } from 'vitest';
import { ROOT } from '../../support/servers.ts';
import { project, run, USER_NODE } from '../../support/user.ts';

test('the installed package routes a request where there is no URLPattern, and touches no global', async () => {
  const main = `
    delete globalThis.URLPattern;
    const { createRouter, defineRoutes } = await import('waymark');
    const routes = defineRoutes({ file: 'GET /files/:name.:ext', rest: '/*' });
    const tell = (c) => Response.json([c.params, c.route.pattern.test({ pathname: '/files/a.b' })]);
    const { fetch } = createRouter(routes, { file: tell, rest: tell });
    for (const path of ['/files/caf%c3%a9.txt', '//other.example/x']) {
      console.log(await (await fetch(new Request('http://localhost' + path))).text());
    }
    console.log(typeof URLPattern);`;
  expect((await run(project({ 'main.js': main }), USER_NODE, 'main.js')).stdout.split('\n')).toEqual([
    '[{"name":"café","ext":"txt"},true]',
    '[{"0":"/other.example/x"},true]',
    'undefined',
    '',
  ]);
});

test('a regex means the same on Node 20, whatever text stands beside it', async () => {
  const main = `
    import { defineRoutes } from 'waymark';
    const routes = defineRoutes({ dashes: '/a--b/:n((?:a[^b])+)', difference: '/set/:n([[a-c]--b])' });
    console.log(['/a--b/ac', '/a--b/ab', '/set/a', '/set/b'].map((path) => !!routes.findRoute(path)).join());`;
  expect((await run(project({ 'main.js': main }), USER_NODE, 'main.js')).stdout).toBe('true,false,true,false\n');
});

test('publint finds nothing', async () => {
  expect(await run(ROOT, 'publint', 'run', inject('installed').tarball, '--strict')).toMatchObject({ status: 0 });
});

test('attw finds nothing, for a package that is ESM only', async () => {
  const result = await run(ROOT, 'attw', inject('installed').tarball, '--profile', 'esm-only', '--no-definitely-typed');
  expect(result).toMatchObject({ status: 0 });
});
