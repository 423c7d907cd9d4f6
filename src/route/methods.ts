/** Stands for a method in a search that only asks whether some route has the path. */
export const EVERY_METHOD = '';

const NAMED = 0;
const HEAD_BY_GET = 1;
const ANY = 2;
export const NOT_ALLOWED = 3;

/** How well a route's methods fit a method: the lower, the better. It decides between routes that are equally specific. */
export function methodRank(methods: readonly string[], method: string): number {
  if (methods.includes(method)) return NAMED;
  if (method === 'HEAD' && methods.includes('GET')) return HEAD_BY_GET;
  return methods.includes('*') || method === EVERY_METHOD ? ANY : NOT_ALLOWED;
}

/** Node keeps `patch` in lower case. The commonest method comes back as the constant, which compares by identity. */
export function normalMethod(method: string): string {
  return method === 'GET' ? 'GET' : method.toUpperCase();
}
