import { showValue } from '../core/errors/describe.js';
import { checkKeys } from '../core/errors/options.js';
import { RouteError } from '../core/errors/route-error.js';

/** A function of a model. Its parameter is a plain row, unless you give it a type of your own. */
export type ModelFunction = ((model: Record<string, unknown>) => unknown) | CallableFunction;

/** Reads a value off a model: a property's name, or a function. */
export type Accessor = string | ModelFunction;

/** What tells one kind of model from another: its class, or any other value that `by` gives. */
export type ModelType = (abstract new (...parameters: never) => object) | string | number | symbol;

type Instance<Type> = Type extends abstract new (...parameters: never) => infer Model ? Model : never;

type Key<Type> = [Instance<Type>] extends [never]
  ? Accessor
  : (keyof Instance<Type> & string) | ((model: Instance<Type>) => unknown);

/** A kind of model, with how to link to it. */
export interface ModelEntry<Type> {
  type: Type;
  /** What stands for the model in a path: `id` by default. */
  key?: NoInfer<Key<Type>> | undefined;
  /** The name of one plain route, in place of a resource. */
  route?: string | undefined;
}

/** An entry of the registry, under the name of its resource. */
export interface Registration {
  name: string;
  key: Accessor;
  route: string | undefined;
}

/** Tells models apart by their class, which is the default. A subclass counts as the nearest registered class. */
export function byType(model: object): unknown {
  return Object.getPrototypeOf(model)?.constructor;
}

/** Tells plain rows apart by one of their properties: `{ by: byMember('kind') }`. */
export function byMember(name: string): (model: object) => unknown {
  return (model) => read(model, name);
}

export function isAccessor(value: unknown): value is Accessor {
  return typeof value === 'string' || typeof value === 'function';
}

export function read(model: object, accessor: Accessor): unknown {
  const row = model as Record<string, unknown>;
  return typeof accessor === 'string' ? row[accessor] : (accessor as (model: object) => unknown)(row);
}

export type Registry = Map<unknown, Registration>;

export function createRegistry(models: object): Registry {
  if (Object(models) !== models) {
    throw new RouteError(
      'bad-param',
      `modelLinks: the models are ${showValue(models)}. Pass them by name, as in { posts: Post }.`,
    );
  }
  const registry: Registry = new Map();
  for (const [name, entry] of Object.entries(models)) {
    const invalid = (problem: string) => new RouteError('bad-param', `The model "${name}" ${problem}`);
    const fields = entry && typeof entry === 'object' ? entry : { type: entry };
    checkKeys(`The model "${name}"`, fields, ['type', 'key', 'route'], 'bad-param');
    const { type, key = 'id', route } = fields;
    if (type == null) throw invalid('has no type. Is its class imported before it is defined?');
    if (!isAccessor(key)) throw invalid(`has ${showValue(key)} as its \`key\`. Pass a property name or a function.`);
    const earlier = registry.get(type);
    if (earlier) throw invalid(`has the same type as "${earlier.name}". Keep one of them.`);
    registry.set(type, { name, key, route });
  }
  return registry;
}

export function registrationOf(registry: Registry, type: unknown): Registration {
  let ancestor = type;
  while (typeof ancestor === 'function' && !registry.has(ancestor)) ancestor = Object.getPrototypeOf(ancestor);
  const registration = registry.get(ancestor);
  if (registration) return registration;
  const label = typeof type === 'function' ? type.name : Object(type) === type ? 'object' : String(type);
  const advice =
    type === Object ? "For plain rows, set `by`, as in { by: byMember('kind') }" : 'Add it to modelLinks()';
  const names = [...registry.values()].map(({ name }) => name).join(', ');
  throw new RouteError('unknown-route', `The type "${label}" is none of the models (${names}). ${advice}.`);
}
