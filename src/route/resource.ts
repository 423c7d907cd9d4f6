import { escapeRegExp } from '../pattern/regexp.js';
import { isGroup } from './group.js';
import { checkKeys } from './options.js';
import { RouteError } from './route-error.js';
import { readRouteText, spellRouteText } from './route-text.js';
import type { Group, PathOf, RouteTable, Simplify } from './types.js';

/** The seven routes of a resource. */
export type ResourceAction = 'index' | 'create' | 'store' | 'show' | 'edit' | 'update' | 'destroy';

/** What may follow the path in `resource`. */
export interface ResourceOptions {
  /** Make only these routes. */
  readonly only?: readonly ResourceAction[];
  /** Leave out these routes. */
  readonly except?: readonly ResourceAction[];
  /** The name of a member's param: `id` by default. */
  readonly param?: string;
  /** Extensions that each route may end in, as the param `format`: `['json', 'csv']`. */
  readonly formats?: readonly string[];
  /** Routes whose paths go under one member, and whose names go under the resource. */
  readonly nested?: RouteTable;
}

type Member<Options> = `/:${Options extends { param: infer Name extends string } ? Name : 'id'}`;
type Format<Options> = Options extends { formats: readonly [] }
  ? ''
  : Options extends { formats: object }
    ? '{.:format}?'
    : '';
type Listed<Options, Key extends string, Otherwise> =
  Options extends Record<Key, readonly (infer Action)[]> ? Action : Otherwise;
type Actions<Options> = Exclude<Listed<Options, 'only', ResourceAction>, Listed<Options, 'except', never>> &
  ResourceAction;

type ActionPath<Action, Options> = Action extends 'index' | 'store'
  ? ''
  : Action extends 'create'
    ? '/create'
    : Action extends 'edit'
      ? `${Member<Options>}/edit`
      : Member<Options>;

type Under<Prefix extends string, Entry> =
  Entry extends Group<infer Inner, infer Table>
    ? Group<`${Prefix}${Inner}`, Table>
    : Omit<Entry & object, 'route' | keyof string> & { route: `${Prefix}${PathOf<Entry>}` };

type ResourceTable<Options> = Simplify<
  { [Action in Actions<Options>]: `${ActionPath<Action, Options>}${Format<Options>}` } & (Options extends {
    nested: infer Nested;
  }
    ? { [Name in keyof Nested]: Under<Member<Options>, Nested[Name]> }
    : unknown)
>;

/**
 * The REST routes under a path: `index`, `create`, `store`, `show`, `edit`, `update` and `destroy`.
 *
 * ```ts
 * defineRoutes({ posts: resource('/posts', { except: ['destroy'], formats: ['json'] }) });
 * ```
 */
export function resource<const Path extends string, const Options extends ResourceOptions = Record<never, never>>(
  path: Path,
  options?: Options,
): Group<Path, ResourceTable<Options>> {
  checkKeys(`Resource "${path}"`, options, 'only, except, param, formats, nested', 'bad-pattern');
  const { only, except = [], param = 'id', formats = [], nested = {} }: ResourceOptions = options ?? {};
  const refuse = (problem: string): RouteError => new RouteError('bad-pattern', `Resource "${path}": ${problem}.`);
  if (!/^[$_\p{IDS}][$\p{IDC}]*(?:-[$\p{IDC}]+)*$/u.test(param)) {
    throw refuse(`\`param\` must be a name, not "${param}"`);
  }
  if (!Array.isArray(formats) || !formats.every((format) => /^\w+(?:[.+-]\w+)*$/.test(format))) {
    throw refuse("`formats` must be extensions without their dot, such as ['json']");
  }

  const member = `/:${param}`;
  const format = formats.length > 0 ? `{.:format(${formats.map(escapeRegExp).join('|')})}?` : '';
  const actions: Record<ResourceAction, string> = {
    index: `GET ${format || '/'}`,
    create: `GET /create${format}`,
    store: `POST ${format || '/'}`,
    show: `GET ${member}${format}`,
    edit: `GET ${member}/edit${format}`,
    update: `PUT|PATCH ${member}${format}`,
    destroy: `DELETE ${member}${format}`,
  };
  const stranger = [only ?? [], except].flat().find((action) => !Object.hasOwn(actions, action));
  if (stranger !== undefined) throw refuse(`"${stranger}" is not one of ${Object.keys(actions).join(', ')}`);

  const entries = new Map<string, RouteTable[string]>(
    Object.entries(actions).filter(
      ([action]) => (only?.includes(action as ResourceAction) ?? true) && !except.includes(action as ResourceAction),
    ),
  );
  for (const [name, entry] of Object.entries(nested)) {
    if (entries.has(name)) {
      throw new RouteError(
        'duplicate-name',
        `Resource "${path}" has its own "${name}"; rename the nested one, or use \`except\`.`,
      );
    }
    entries.set(name, under(member, entry, name));
  }
  return { prefix: path, table: Object.fromEntries(entries) as ResourceTable<Options> };
}

function under(member: string, entry: RouteTable[string], name: string): RouteTable[string] {
  const move = (text: string): string => spellRouteText(readRouteText(text, { host: '', path: member }, name));
  if (isGroup(entry)) return { ...entry, prefix: move(entry.prefix || '/') };
  return typeof entry === 'string' ? move(entry) : { ...entry, route: move(entry?.route) };
}
