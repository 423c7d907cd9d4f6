import { Memoirist } from 'memoirist';
import type { BenchRoute } from '../types.ts';

export function finder(routes: BenchRoute[]) {
  const router = new Memoirist<string>();
  for (const { method, path, name } of routes) router.add(method, path, name);
  return (method: string, path: string) => router.find(method, path);
}

export const nameOf = (found: { store: string }) => found.store;
