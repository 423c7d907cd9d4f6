import { addRoute, createRouter, findRoute } from 'rou3';

export function finder(routes) {
  const router = createRouter();
  for (const { method, path, name } of routes) addRoute(router, method, path, name);
  return (method, path) => findRoute(router, method, path);
}

export const nameOf = (found) => found.data;
