export type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** A handler, and a way to assert that values are strings. */
export function ok(...texts: (string | object)[]): Response {
  return new Response(texts.join());
}
