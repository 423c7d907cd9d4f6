/** Stands for a method in a search that only asks whether some route has the path. */
export const EVERY_METHOD = '';

const NAMED = 0;
const HEAD_BY_GET = 1;
const ANY = 2;
export const NOT_ALLOWED = 3;

/** How well a route's methods fit a method: the lower, the better. It decides between routes that are equally specific. */
export function methodRank(methods: readonly string[], method: string): number {
  let rank = NOT_ALLOWED;
  for (let position = 0; position < methods.length; position++) {
    const allowed = methods[position];
    if (allowed === method) return NAMED;
    if (method === 'HEAD' && allowed === 'GET') rank = HEAD_BY_GET;
    else if (allowed === '*' || method === EVERY_METHOD) rank = ANY;
  }
  return rank;
}

const COMMON_METHODS = ['GET', 'POST', 'PUT', 'DELETE', 'PATCH', 'HEAD'];

/** Node keeps `patch` in lower case. A common method comes back as the constant, which compares by identity. */
export function normalMethod(method: string): string {
  return COMMON_METHODS.find((common) => common === method) ?? method.toUpperCase();
}
