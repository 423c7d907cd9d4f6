import { expect, test } from 'vitest';
import { createRouter, defineRoutes } from 'waymark';
import { handlersFor, ORIGIN } from '../../../support/app.ts';
import { githubRoutes } from '../../../support/github.ts';

test.each([
  ['plain', (name) => `my-${name}`],
  ['awkward', (name) => `é /?#%${name}`],
])("every link of GitHub's table comes back, with %s values", async (_, valueFor) => {
  const table = Object.fromEntries(githubRoutes().map(({ name, method, path }) => [name, `${method} ${path}`]));
  const routes = defineRoutes(table);
  const router = createRouter(routes, handlersFor(table));
  expect(routes.listRoutes().length).toBeGreaterThan(1000);

  for (const route of routes.listRoutes()) {
    const params = Object.fromEntries(route.params.map((name) => [name, valueFor(name)]));
    const url = routes.routeUrl(route.name, params, { origin: ORIGIN });
    const response = await router.fetch(new Request(url, { method: route.methods[0] }));
    expect(await response.json()).toEqual({ name: route.name, params });
  }
});
