import type { BaseContext } from '../core/router/context-types.js';

type Secrets = string | readonly string[];

/** A secret, or a list whose first signs and whose others only verify, or a function of the context that gives one. */
export type Secret<Env> = Secrets | ((c: BaseContext<Env>) => Secrets | Promise<Secrets>);

/** The first one signs. */
type CheckedSecrets = [string, ...string[]];

/** `owner` is the function that was given the secret, for errors. */
export async function resolveSecrets<Env>(
  owner: string,
  secret: Secret<Env>,
  c: BaseContext<Env> | undefined,
): Promise<CheckedSecrets> {
  if (typeof secret !== 'function') return checkSecrets(owner, secret);
  if (c) return checkSecrets(owner, await secret(c));
  throw new TypeError(
    `${owner}: \`secret\` is a function, but there is no context to call it with. Pass the secret itself.`,
  );
}

/** A variable that was never set must not turn into a key that anyone can guess. The error never quotes a secret. */
export function checkSecrets(owner: string, given: unknown): CheckedSecrets {
  const [first, ...others]: unknown[] = Array.isArray(given) ? given : [given];
  if (isSecret(first) && others.every(isSecret)) return [first, ...others];
  throw new TypeError(
    `${owner}: \`secret\` is empty, missing or not a string. Pass a string or a list of strings, and check that its environment variable is set.`,
  );
}

function isSecret(value: unknown): value is string {
  return typeof value === 'string' && value.trim() !== '';
}
