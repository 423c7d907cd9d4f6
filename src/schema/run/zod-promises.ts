/*
 * zod's `validate` runs a schema synchronously first. When a refinement or transform returns a promise, zod drops it and
 * starts again asynchronously. It also drops a refinement's promise if the one before it has rejected. Node, Deno and Bun
 * exit when such a promise rejects, and zod has no option to prevent it: `safeParseAsync` still drops the second kind,
 * and would make every request wait.
 *
 * So the steps that call an app's functions are wrapped, once for each schema. No result of the schema changes.
 */

import { isThenable, markHandled } from './thenable.js';

type Step = (payload?: unknown, context?: { async?: boolean }) => unknown;

/** A schema or a check of zod 4, as far as it is used here. */
interface Zod4 {
  _zod: {
    def: { type?: string; check?: string; transform?: Step };
    run: Step;
    parse?: Step;
    check?: Step;
    innerType?: unknown;
  };
}

interface Zod3 {
  _def: { effect?: { refinement?: Step; transform?: Step }; shape?: Step; getter?: Step };
}

/** The keys of a definition that hold other schemas or checks, in either version. */
const HOLDS_SCHEMAS = new Set(
  'checks shape catchall element items rest options left right keyType valueType innerType in out schema type'.split(
    ' ',
  ),
);

const visited = new WeakSet<object>();

/** Takes a schema, or what a definition holds schemas in: a list such as `options`, or an object such as `shape`. */
export function handleDroppedPromises(part: unknown): void {
  if (typeof part !== 'object' || part === null || visited.has(part)) return;
  visited.add(part);
  if ('_zod' in part) visitZod4(part as Zod4);
  else if ('_def' in part) visitZod3(part as Zod3);
  else Object.values(part).forEach(handleDroppedPromises);
}

function visitZod4({ _zod: node }: Zod4): void {
  const { def } = node;
  if (def.check === 'custom') wrap(node, 'check');
  if (def.transform) {
    wrap(def, 'transform');
    wrap(node, 'parse');
    wrap(node, 'run');
  }
  if (def.type !== 'object' && def.type !== 'lazy') {
    visitDefinition(def);
    return;
  }
  // These two can make their children anew at each level, without end. So they are entered only once a value reaches them.
  const { run } = node;
  const firstRun: Step = (payload, context) => {
    if (node.run === firstRun) node.run = run;
    visitDefinition(def);
    if (def.type === 'lazy') handleDroppedPromises(node.innerType);
    return run(payload, context);
  };
  node.run = firstRun;
}

function visitZod3({ _def: def }: Zod3): void {
  const { effect, shape, getter } = def;
  if (effect) {
    wrap(effect, 'refinement');
    wrap(effect, 'transform');
  }
  if (getter) {
    def.getter = () => {
      const schema = getter();
      handleDroppedPromises(schema);
      return schema;
    };
  }
  handleDroppedPromises(shape?.());
  visitDefinition(def);
}

function visitDefinition(def: object): void {
  for (const key of Object.keys(def)) {
    if (HOLDS_SCHEMAS.has(key)) handleDroppedPromises(Reflect.get(def, key));
  }
}

function wrap<Name extends string>(owner: { [Key in Name]?: Step }, name: Name): void {
  const step = owner[name];
  if (!step) return;
  owner[name] = (payload, context) => {
    const result = step(payload, context);
    if (!isThenable(result)) return result;
    markHandled(result);
    // In the synchronous attempt, zod chains more promises to a transform's and drops those too, so it gets one that never settles.
    return context?.async === false ? new Promise(() => {}) : result;
  };
}
