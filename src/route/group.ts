import { checkKeys } from './options.js';
import { RouteError } from './route-error.js';
import { readPrefix, readRouteText, type Scope, writeRouteText } from './route-text.js';
import { checkSettings, hasSettings, inheritedSettings, SETTING_KEYS } from './settings.js';
import type {
  Group,
  InheritingResponses,
  Override,
  Registered,
  RouteDefinition,
  RouteSettings,
  RouteTable,
} from './types.js';

/** What may follow the table in `group`. A resource takes these too. */
export interface GroupOptions extends RouteSettings {
  /** Every route inside inherits its keys. A route's own win, and then those of the nearest group. */
  readonly meta?: Partial<Registered<'meta'>>;
  /** The whole prefixes that the group once had. Each of its routes gets an old path under each. */
  readonly was?: string | readonly string[];
  /** Inherited as `meta` is, and its `responses` by status. `false` hides every route inside. */
  readonly openapi?: object | false;
}

/** The type of what `inherit` returns. Old paths and `openapi` play no part in types. */
export type Inheriting<Table, Meta, Shared> = InheritingResponses<InheritingMeta<Table, Meta>, Shared>;

type InheritingMeta<Table, Meta> = [Meta] extends [never]
  ? Table
  : { [Name in keyof Table]: WithMeta<Table[Name], Meta> };

type WithMeta<Entry, Meta> =
  Entry extends Group<infer Prefix, infer Table>
    ? Group<Prefix, InheritingMeta<Table, Meta>>
    : Entry extends string
      ? { route: Entry; meta: Meta }
      : Override<Entry, { meta: Entry extends { meta: infer Own } ? Override<Meta, Own> : Meta }>;

/**
 * Routes under a common prefix, which may hold params or a host, or be empty.
 * The group's key in the table goes before their names, with a dot.
 */
export function group<
  const Prefix extends string,
  const Table extends RouteTable,
  const Meta = never,
  const Shared = never,
>(
  prefix: Prefix,
  table: Table,
  options?: GroupOptions & { readonly meta?: Meta; readonly responses?: Shared },
): Group<Prefix, Inheriting<Table, Meta, Shared>> {
  const owner = `Group "${prefix}"`;
  checkKeys(owner, options, ['meta', 'was', 'openapi', ...SETTING_KEYS], 'bad-pattern');
  return { prefix, table: inherit(owner, table, options) as Inheriting<Table, Meta, Shared> };
}

export function isGroup(entry: RouteTable[string] | undefined): entry is Group {
  return !!(entry as Group | undefined)?.table;
}

const NOWHERE: Scope = { host: '', path: '' };

/** A copy of a table in which each route has the group's options as its own, so no reader of tables knows of them. */
export function inherit(owner: string, table: RouteTable, options: GroupOptions = {}): RouteTable {
  const { meta, was = [], openapi } = options;
  checkSettings(owner, options);
  const refuse = (problem: string): RouteError => new RouteError('bad-pattern', `${owner}: ${problem}.`);
  if (meta !== undefined && !isRecord(meta)) throw refuse('`meta` must be an object');
  if (openapi !== undefined && openapi !== false && !isOperation(openapi)) {
    throw refuse('`openapi` must be false, or an object whose `responses` are by status');
  }
  const oldScopes = [was].flat().map((prefix) => {
    if (typeof prefix === 'string' && /^(?:$|[/{])/.test(prefix)) return readPrefix(prefix, NOWHERE, prefix);
    throw refuse(`\`was\` takes whole prefixes with no method, such as '/old', not "${prefix}"`);
  });
  if (!meta && openapi === undefined && oldScopes.length === 0 && !hasSettings(options)) return table;

  /** `scope` is where the entries lie inside the group. */
  function rewrite(entries: RouteTable, scope: Scope): RouteTable {
    return Object.fromEntries(
      Object.entries(entries).map(([name, entry]) => [
        name,
        isGroup(entry)
          ? { ...entry, table: rewrite(entry.table, readPrefix(entry.prefix, scope, name)) }
          : rewriteRoute(typeof entry === 'string' ? { route: entry } : entry, scope, name),
      ]),
    );
  }

  function rewriteRoute(definition: RouteDefinition, scope: Scope, name: string): RouteDefinition {
    const text = readRouteText(definition?.route, scope, name);
    const oldPaths = new Set([definition.was ?? [], oldScopes.map((old) => spellOldPath(old, text))].flat());
    return {
      ...definition,
      ...inheritedSettings(options, definition),
      ...(meta && { meta: { ...meta, ...definition.meta } }),
      ...(openapi !== undefined && { openapi: openapi && inheritOperation(openapi, definition) }),
      ...(oldPaths.size > 0 && { was: [...oldPaths] }),
    };
  }

  return rewrite(table, NOWHERE);
}

function inheritOperation(outer: { responses?: object }, definition: RouteDefinition): object | false {
  const { openapi: own = {}, responses: declared = {} } = definition;
  // It is `false`, or a mistake for `openApi` to name.
  if (!isOperation(own)) return own;
  const inherited = Object.entries(outer.responses ?? {}).filter(([status]) => !(status in Object(declared)));
  return {
    ...outer,
    ...Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined)),
    ...(outer.responses && { responses: { ...Object.fromEntries(inherited), ...own.responses } }),
  };
}

function isOperation(value: unknown): value is { responses?: object } {
  return isRecord(value) && (value.responses === undefined || isRecord(value.responses));
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return Object(value) === value && !Array.isArray(value);
}

function spellOldPath(old: Scope, inner: Scope): string {
  const host = old.host || inner.host;
  const path = old.path + inner.path || '/';
  // Straight after a host, the `{.:format}?` of a resource's index would read as more of the host.
  return writeRouteText({ methods: '', host, path: host && !/^\{?\//.test(path) ? `/${path}` : path });
}
