import { escapeRegExp } from '../pattern/regexp.js';
import { type GroupOptions, type Inheriting, inherit, isGroup } from './group.js';
import { checkKeys } from './options.js';
import { RouteError } from './route-error.js';
import { readRouteText, writeRouteText } from './route-text.js';
import { SETTING_KEYS } from './settings.js';
import type { Group, MethodsOf, Override, PathOf, RouteDefinition, RouteTable, Simplify } from './types.js';

/** The seven routes of a resource. */
export type ResourceAction = 'index' | 'create' | 'store' | 'show' | 'edit' | 'update' | 'destroy';

/** What may follow the path in `resource`. */
export interface ResourceOptions extends GroupOptions {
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
  /** For each route, all that a route may have but `route`: its `doc`, `meta`, `was` and schemas. */
  readonly actions?: { readonly [Action in ResourceAction]?: Omit<RouteDefinition, 'route'> };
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

type ActionTexts<Member extends string, Format extends string> = {
  index: `GET ${Format}`;
  create: `GET /create${Format}`;
  store: `POST ${Format}`;
  show: `GET ${Member}${Format}`;
  edit: `GET ${Member}/edit${Format}`;
  update: `PUT|PATCH ${Member}${Format}`;
  destroy: `DELETE ${Member}${Format}`;
};

type ActionEntry<
  Action extends ResourceAction,
  Options,
  Text = ActionTexts<Member<Options>, Format<Options>>[Action],
> = Options extends { actions: Record<Action, infer Definition> } ? Override<Definition, { route: Text }> : Text;

type Under<Prefix extends string, Entry> =
  Entry extends Group<infer Inner, infer Table>
    ? Group<`${Prefix}${Inner}`, Table>
    : Override<
        Entry extends string ? unknown : Entry,
        { route: `${MethodsOf<Entry> extends '' ? '' : `${MethodsOf<Entry>} `}${Prefix}${PathOf<Entry>}` }
      >;

type ResourceTable<Options> = Inheriting<
  Simplify<
    { [Action in Actions<Options>]: ActionEntry<Action, Options> } & (Options extends {
      nested: infer Nested;
    }
      ? { [Name in keyof Nested]: Under<Member<Options>, Nested[Name]> }
      : unknown)
  >,
  Options extends { meta: infer Meta } ? Meta : never,
  Options extends { responses: infer Shared } ? Shared : never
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
  const known = ['only', 'except', 'param', 'formats', 'nested', 'actions', 'meta', 'was', 'openapi', ...SETTING_KEYS];
  checkKeys(`Resource "${path}"`, options, known, 'bad-pattern');
  const { only, except = [], param = 'id', formats = [], nested = {}, actions = {} }: ResourceOptions = options ?? {};
  const refuse = (problem: string): RouteError => new RouteError('bad-pattern', `Resource "${path}": ${problem}.`);
  if (!/^[$_\p{IDS}][$\p{IDC}]*(?:-[$\p{IDC}]+)*$/u.test(param)) {
    throw refuse(`\`param\` must be a name, not "${param}"`);
  }
  if (!Array.isArray(formats) || !formats.every((format) => /^\w+(?:[.+-]\w+)*$/.test(format))) {
    throw refuse("`formats` must be extensions without their dot, such as ['json']");
  }

  const member = `/:${param}`;
  const format = formats.length > 0 ? `{.:format(${formats.map(escapeRegExp).join('|')})}?` : '';
  const texts: Record<ResourceAction, string> = {
    index: `GET ${format || '/'}`,
    create: `GET /create${format}`,
    store: `POST ${format || '/'}`,
    show: `GET ${member}${format}`,
    edit: `GET ${member}/edit${format}`,
    update: `PUT|PATCH ${member}${format}`,
    destroy: `DELETE ${member}${format}`,
  };
  const stranger = [only ?? [], except, Object.keys(actions)].flat().find((action) => !Object.hasOwn(texts, action));
  if (stranger !== undefined) throw refuse(`"${stranger}" is not one of ${Object.keys(texts).join(', ')}`);

  const entries = new Map<string, RouteTable[string]>(
    Object.entries(texts).filter(
      ([action]) => (only?.includes(action as ResourceAction) ?? true) && !except.includes(action as ResourceAction),
    ),
  );
  for (const [action, definition] of Object.entries(actions)) {
    if (!entries.has(action)) throw refuse(`\`actions\` has "${action}", which \`only\` or \`except\` leaves out`);
    if (typeof (definition ?? {}) !== 'object' || 'route' in Object(definition)) {
      throw refuse(`\`actions.${action}\` must be an object with no \`route\`; for a path of your own, use \`nested\``);
    }
    entries.set(action, { ...definition, route: texts[action as ResourceAction] });
  }
  for (const [name, entry] of Object.entries(nested)) {
    if (entries.has(name)) {
      throw new RouteError(
        'duplicate-name',
        `Resource "${path}" has its own "${name}"; rename the nested one, or use \`except\`.`,
      );
    }
    entries.set(name, under(member, entry, name));
  }
  return {
    prefix: path,
    table: inherit(`Resource "${path}"`, Object.fromEntries(entries), options) as ResourceTable<Options>,
  };
}

function under(member: string, entry: RouteTable[string], name: string): RouteTable[string] {
  const move = (text: string): string => writeRouteText(readRouteText(text, { host: '', path: member }, name));
  if (isGroup(entry)) return { ...entry, prefix: move(entry.prefix || '/') };
  return typeof entry === 'string' ? move(entry) : { ...entry, route: move(entry?.route) };
}
