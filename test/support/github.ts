// @ts-expect-error: the file has no types
import endpoints from '../../node_modules/@octokit/plugin-rest-endpoint-methods/dist-src/generated/endpoints.js';

/** GitHub's REST routes as `{ name, method, path }`. Aliases, which differ at most in param names, are left out. */
export function githubRoutes(): { name: string; method: string; path: string }[] {
  const routes = new Map();
  for (const [scope, actions] of Object.entries<Record<string, [string]>>(endpoints)) {
    for (const [action, [template]] of Object.entries(actions)) {
      const [method = '', path = ''] = template
        .replace(/\{\?.*\}$/, '')
        .replace(/\{([\w-]+)\}/g, ':$1')
        .split(' ');
      const shape = method + path.replace(/:[\w-]+/g, ':');
      if (!routes.has(shape)) routes.set(shape, { name: `${scope}.${action}`, method, path });
    }
  }
  return [...routes.values()];
}
