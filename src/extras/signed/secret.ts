import type { BaseContext } from '../core.js';

type Secrets = string | readonly string[];

/** A secret, or a list whose first signs and whose others only verify, or a function of the context that gives one. */
export type Secret<Env> = Secrets | ((c: BaseContext<Env>) => Secrets | Promise<Secrets>);

export async function resolveSecrets<Env>(secret: Secret<Env>, c: BaseContext<Env> | undefined): Promise<string[]> {
  if (typeof secret !== 'function') return checkSecrets(secret);
  if (!c) throw new TypeError('A `secret` that is a function needs a context; with an origin, give the secret itself.');
  return checkSecrets(await secret(c));
}

/** A variable that was never set must not turn into a key that anyone can guess. */
export function checkSecrets(given: unknown): string[] {
  const secrets: unknown[] = Array.isArray(given) ? [...given] : [given];
  if (secrets.length === 0 || !secrets.every((secret) => typeof secret === 'string' && secret.trim())) {
    throw new TypeError('The `secret` for signed links is empty or missing; give text, or a list of it.');
  }
  return secrets as string[];
}
