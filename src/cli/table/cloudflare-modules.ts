/*
 * Stand-ins for `cloudflare:workers` and its like, which exist only on Workers. They let a module define a Durable Object,
 * or hand a binding to a library, while it loads. They have no real values, and throw where one would be written out, so
 * that `//${env.HOST}/posts` never becomes a wrong pattern.
 */

const MODULES = ['workers', 'workflows', 'sockets', 'email', 'node', 'pipelines', 'durable-objects'];

/** The modules, by the name that they are imported by. */
export const CLOUDFLARE_MODULES: Record<string, object> = Object.fromEntries(
  MODULES.map((name) => [`cloudflare:${name}`, objectWith((key) => (key === 'env' ? createEnv() : standIn(key)))]),
);

/** `env`, which has the variables of this process, and a stand-in for any other binding. */
function createEnv(): object {
  return objectWith((key) => process.env[key] ?? standIn(`env.${key}`, `Set ${key} in the environment`));
}

/** An object that has every key but `then`, which would make it pass for a promise. */
function objectWith(valueAt: (key: string) => unknown): object {
  return new Proxy({}, { get: (_, key) => (typeof key === 'string' && key !== 'then' ? valueAt(key) : undefined) });
}

/** A value that can be called, extended and read from. `name` and `advice` are for the error if it is used as text. */
function standIn(name: string, advice = 'Use it only inside a handler'): unknown {
  const refuse = (): never => {
    throw new Error(`${name} has a value only on Workers. ${advice}`);
  };
  return new Proxy(class {}, {
    apply: () => standIn(`${name}()`),
    get(target, key) {
      if (key === Symbol.toPrimitive || key === 'toJSON') return refuse;
      if (key === 'prototype') return target.prototype;
      return typeof key === 'string' && key !== 'then' ? standIn(`${name}.${key}`) : undefined;
    },
  });
}
