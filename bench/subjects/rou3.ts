import { addRoute, createRouter, findRoute } from 'rou3';
import type { BenchRoute } from '../types.ts';

export function finder(routes: BenchRoute[]) {
  const router = createRouter<string>();
  for (const { method, path, name } of routes) addRoute(router, method, path, name);
  return (method: string, path: string) => findRoute(router, method, path);
}

export const nameOf = (found: { data: string }) => found.data;
