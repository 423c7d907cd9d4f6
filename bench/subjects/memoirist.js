import { Memoirist } from 'memoirist';

export function finder(routes) {
  const router = new Memoirist();
  for (const { method, path, name } of routes) router.add(method, path, name);
  return (method, path) => router.find(method, path);
}

export const nameOf = (found) => found.store;
