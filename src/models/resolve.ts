/*
 * From models to a route and its params.
 */

import { RouteError } from '../core/errors/route-error.js';
import { isOptional, type Part } from '../core/pattern/part.js';
import { type Route, routeError } from '../core/route/route.js';
import type { Table } from '../core/table/table.js';
import { type Registration, type Registry, read, registrationOf } from './registry.js';

/** One item of a target such as `['admin', post, Comment]`. */
export interface ChainStep extends Pick<Registration, 'name' | 'route'> {
  kind: 'prefix' | 'type' | 'model';
  /** What stands for a model in a path. An unsaved model has none. */
  value?: unknown;
}

/** The items of a target. The last of them is what the link leads to. */
interface Chain {
  steps: ChainStep[];
  last: ChainStep;
}

const MEMBER_ACTIONS = ['show', 'update', 'destroy'];
const COLLECTION_ACTIONS = ['', 'index', 'store'];

export function readChain(registry: Registry, by: (model: object) => unknown, target: unknown): Chain {
  const items: unknown[] = Array.isArray(target) && target.length > 0 ? target : [target];
  function readModel(item: unknown): ChainStep {
    if (item == null || Array.isArray(item)) {
      throw new RouteError(
        'bad-param',
        `Expected a model, but got ${item ? 'an empty or nested array' : item}. Pass a model, its type, or a flat list such as [post, comment].`,
      );
    }
    if (typeof item !== 'object') return { kind: 'type', ...registrationOf(registry, item) };
    const registration = registrationOf(registry, by(item));
    return { kind: 'model', ...registration, value: read(item, registration.key) };
  }
  const outer = items
    .slice(0, -1)
    .map(
      (item): ChainStep =>
        typeof item === 'string' ? { kind: 'prefix', name: item, route: undefined } : readModel(item),
    );
  const last = readModel(items.at(-1));
  return { steps: [...outer, last], last };
}

export function findModelRoute(table: Table, chain: Chain, action: string | undefined, shallow: boolean): Route {
  const names = namesToTry(chain, action, shallow);
  const route = names.map((name) => table.byName.get(name)).find(Boolean);
  if (!route) {
    throw new RouteError(
      'unknown-route',
      `No route for this model: tried ${names.join(', ')}. Add one to the table, or pass another action.`,
    );
  }
  return route;
}

function namesToTry({ steps, last }: Chain, action: string | undefined, shallow: boolean): string[] {
  const dotted = (...pieces: (string | undefined)[]): string => pieces.filter(Boolean).join('.');
  const prefixes = steps.filter((step) => step.kind === 'prefix').map((step) => step.name);
  if (last.route) return [dotted(...prefixes, last.route, action)];

  // From the whole nesting to the last model alone. The prefixes always stay.
  const nestings = steps.map((_, first) =>
    dotted(...steps.filter((step, position) => position >= first || step.kind === 'prefix').map((step) => step.name)),
  );
  const resources = shallow ? [...new Set(nestings)] : nestings.slice(0, 1);
  // A member is the same at any depth, so its shortest route will do. A collection is not the same without its parent.
  if (isMember(last, action)) {
    resources.reverse();
    return (action ? [action] : MEMBER_ACTIONS).flatMap((name) => resources.map((resource) => dotted(resource, name)));
  }
  return resources.flatMap((resource) =>
    (action ? [action] : COLLECTION_ACTIONS).map((name) => dotted(resource, name)),
  );
}

function isMember(step: ChainStep, action: string | undefined): boolean {
  if (action && ['index', 'create', 'store'].includes(action)) return false;
  return step.value != null || !!step.route || [...MEMBER_ACTIONS, 'edit'].includes(action ?? '');
}

/** Fills the params that aren't given. The last model takes the last of them, since a shallow route skips parents. */
export function fillParams(
  table: Table,
  route: Route,
  { steps, last }: Chain,
  action: string | undefined,
  given: Record<string, unknown>,
): Record<string, unknown> {
  const member = isMember(last, action);
  const isCarried = ({ name }: Part) => table.carry?.includes(name);
  const open = route.params.filter(
    (part) => !Object.hasOwn(given, part.name) && part.name !== 'format' && !(isCarried(part) && isOptional(part)),
  );
  // The key of a parent that a shallow route skips must not end up in a param such as `lang`.
  const parents = open.some((part) => isCarried(part) || route.defaults?.has(part.name))
    ? steps.filter((step, at) => !isSkipped(table, route, step, steps[at + 1]))
    : steps;
  const models = parents.filter((step) => (step === last ? member : step.kind === 'model'));
  const required = open.filter((part) => !isOptional(part));
  const takesOptional = member && route.params.every(isOptional);

  const params = { ...given };
  for (const part of (takesOptional ? open : required).reverse()) {
    const model = models.pop();
    const takesDefault = model?.kind === 'type' && route.defaults?.has(part.name);
    if (model && model.value == null && !isOptional(part) && !takesDefault) {
      throw routeError(
        'missing-param',
        route,
        `param "${part.name}" is missing, since the model of "${model.name}" has no key. Pass a saved model`,
      );
    }
    params[part.name] = model?.value;
  }
  return params;
}

/** Whether the table nests the next step under this one, though not in this route. */
function isSkipped({ byName }: Table, route: Route, parent: ChainStep, child: ChainStep | undefined): boolean {
  const nests = (name: string) => `.${name}.`.includes(`.${parent.name}.${child?.name}.`);
  return !!child && !nests(route.name) && [...byName.keys()].some(nests);
}
