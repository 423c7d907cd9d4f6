/** How well a route's methods fit a request's: the lower, the better. It decides between equally specific routes. */
export const METHOD_FIT = { named: 0, headByGet: 1, anyMethod: 2, none: 3 } as const;

/** Without a method, all routes fit alike. */
export function methodFit(methods: readonly string[], method: string | undefined): number {
  if (method === undefined) return METHOD_FIT.anyMethod;
  let fit: number = METHOD_FIT.none;
  for (const own of methods) {
    if (own === method) return METHOD_FIT.named;
    if (own === '*') fit = METHOD_FIT.anyMethod;
    else if (own === 'GET' && method === 'HEAD') fit = METHOD_FIT.headByGet;
  }
  return fit;
}

export function allowsMethod(methods: readonly string[], method: string): boolean {
  return methodFit(methods, method) !== METHOD_FIT.none;
}

/** Node keeps `patch` in lower case. The usual methods come back as constants, which engines compare by identity. */
export function normalizeMethod(method: string): string {
  switch (method) {
    case 'GET':
      return 'GET';
    case 'POST':
      return 'POST';
    case 'PUT':
      return 'PUT';
    case 'DELETE':
      return 'DELETE';
    case 'PATCH':
      return 'PATCH';
    default:
      return method.toUpperCase();
  }
}

/** What a route for any method is listed under. */
export const USUAL_METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];
