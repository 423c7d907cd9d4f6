import { showValue } from '../errors/describe.js';
import { didYouMean } from '../errors/did-you-mean.js';
import { isPlainObject } from '../errors/is-plain-object.js';
import { checkKeys } from '../errors/options.js';
import { RouteError } from '../errors/route-error.js';
import { isParamName } from '../pattern/parse.js';
import { escapeRegExp } from '../pattern/regexp.js';
import { GROUP_KEYS, type GroupOptions, type Inheriting, inherit, isGroup, otherPrefixes } from './inherit.js';
import type { MethodsOf, Override, PathOf, Simplify } from './path-types.js';
import { isRelative, readRouteText } from './route-text.js';
import type { Group, RouteDefinition, RouteTable } from './table-types.js';
import { writeRouteText } from './write-route-text.js';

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
  /** For each route, all that a route may have but `route`: its `doc`, `meta`, `was`, `translations` and schemas. */
  readonly actions?: { readonly [Action in ResourceAction]?: Omit<RouteDefinition, 'route'> };
}

type MemberPath<Options> = `/:${Options extends { param: infer Name extends string } ? Name : 'id'}`;
type FormatSuffix<Options> = Options extends { formats: readonly [] }
  ? ''
  : Options extends { formats: object }
    ? '{.:format}?'
    : '';
type Listed<Options, Key extends string, Otherwise> =
  Options extends Record<Key, readonly (infer Action)[]> ? Action : Otherwise;
type Actions<Options> = Exclude<Listed<Options, 'only', ResourceAction>, Listed<Options, 'except', never>> &
  ResourceAction;

type ActionTexts<MemberPath extends string, FormatSuffix extends string> = {
  index: `GET ${FormatSuffix}`;
  create: `GET /create${FormatSuffix}`;
  store: `POST ${FormatSuffix}`;
  show: `GET ${MemberPath}${FormatSuffix}`;
  edit: `GET ${MemberPath}/edit${FormatSuffix}`;
  update: `PUT|PATCH ${MemberPath}${FormatSuffix}`;
  destroy: `DELETE ${MemberPath}${FormatSuffix}`;
};

type ActionEntry<
  Action extends ResourceAction,
  Options,
  Text = ActionTexts<MemberPath<Options>, FormatSuffix<Options>>[Action],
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
      ? { [Name in keyof Nested]: Under<MemberPath<Options>, Nested[Name]> }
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
  const owner = `Resource "${path}"`;
  checkKeys(owner, options, OPTIONS, 'bad-pattern');
  const { param = 'id', formats = [], nested = {} }: ResourceOptions = options ?? {};
  if (!isParamName(param)) throw invalid(owner, `\`param\` must be a name, such as 'post', not ${showValue(param)}.`);
  if (!Array.isArray(formats) || !formats.every((format) => EXTENSION.test(format))) {
    throw invalid(
      owner,
      `\`formats\` must be extensions without their dot, such as ['json'], not ${showValue(formats)}.`,
    );
  }

  const member = `/:${param}`;
  const format = formats.length > 0 ? `{.:format(${formats.map(escapeRegExp).join('|')})}?` : '';
  const entries = actionEntries(owner, member, format, options ?? {});
  for (const [name, entry] of Object.entries(nested)) {
    if (entries.has(name)) {
      throw new RouteError(
        'duplicate-name',
        `${owner} has its own "${name}". Rename the nested one, or use \`except\`.`,
      );
    }
    entries.set(name, under(member, entry, name));
  }
  const table = inherit(owner, Object.fromEntries(entries), options) as ResourceTable<Options>;
  return { prefix: path, table, ...otherPrefixes(options) };
}

const OPTIONS = ['only', 'except', 'param', 'formats', 'nested', 'actions', ...GROUP_KEYS];
const EXTENSION = /^\w+(?:[.+-]\w+)*$/;

type TableEntry = RouteTable[string];

function actionTexts(member: string, format: string): Record<ResourceAction, string> {
  return {
    index: `GET ${format || '/'}`,
    create: `GET /create${format}`,
    store: `POST ${format || '/'}`,
    show: `GET ${member}${format}`,
    edit: `GET ${member}/edit${format}`,
    update: `PUT|PATCH ${member}${format}`,
    destroy: `DELETE ${member}${format}`,
  };
}

/** The routes that `only` and `except` leave, each with what `actions` adds to it. */
function actionEntries(
  owner: string,
  member: string,
  format: string,
  options: ResourceOptions,
): Map<string, TableEntry> {
  const texts = actionTexts(member, format);
  const withFormat = (text: string): string =>
    format && !text.includes(':format') ? text.replace(/\/$/, '') + format : text;
  const all = Object.keys(texts);
  const { actions = {} } = options;
  const only: readonly string[] = options.only ?? all;
  const except: readonly string[] = options.except ?? [];
  const unknown = [only, except, Object.keys(actions)].flat().find((action) => !all.includes(action));
  if (unknown !== undefined)
    throw invalid(owner, `"${unknown}" is not one of ${all.join(', ')}.${didYouMean(unknown, all)}`);

  const entries = new Map<string, TableEntry>(
    Object.entries(texts).filter(([action]) => only.includes(action) && !except.includes(action)),
  );
  for (const [action, definition] of Object.entries(actions)) {
    const route = entries.get(action);
    if (typeof route !== 'string') {
      throw invalid(
        owner,
        `\`actions\` has "${action}", which \`only\` or \`except\` leaves out. Remove it from one of them.`,
      );
    }
    if (typeof (definition ?? {}) !== 'object' || 'route' in Object(definition)) {
      throw invalid(
        owner,
        `\`actions.${action}\` must be an object with no \`route\`. For a path of your own, use \`nested\`.`,
      );
    }
    entries.set(action, withOtherTexts({ ...definition, route }, withFormat));
  }
  return entries;
}

/** A nested entry, with its path or prefix moved under the member's. */
function under(member: string, entry: TableEntry, name: string): TableEntry {
  const move = (text: string): string => writeRouteText(readRouteText(text, { host: '', path: member }, name));
  if (typeof entry === 'string') return move(entry);
  const moved = isGroup(entry)
    ? { ...entry, prefix: move(entry.prefix || '/') }
    : { ...entry, route: move(entry?.route) };
  return withOtherTexts(moved, (text) => move(text || '/'));
}

/** An entry whose translations and `./` old paths are rewritten as its own text was. Mistakes are left for the table to name. */
function withOtherTexts<Entry extends Group | RouteDefinition>(entry: Entry, rewrite: (text: string) => string): Entry {
  const { was, translations } = entry;
  const translate = ([locale, text]: [string, unknown]) => [locale, typeof text === 'string' ? rewrite(text) : text];
  return {
    ...entry,
    ...(was && { was: [was].flat().map((old) => (isRelative(old) ? `.${rewrite(old.slice(1))}` : old)) }),
    ...(isPlainObject(translations) && {
      translations: Object.fromEntries(Object.entries(translations).map(translate)),
    }),
  };
}

function invalid(owner: string, problem: string): RouteError {
  return new RouteError('bad-pattern', `${owner}: ${problem}`);
}
