import { checkKeys } from './options.js';
import { RouteError } from './route-error.js';
import { readPrefix, readRouteText, type Scope, spellRouteText } from './route-text.js';
import type { Group, Override, Registered, RouteDefinition, RouteTable } from './types.js';

/** What may follow the table in `group`. A resource takes these too. */
export interface GroupOptions {
  /** Every route inside inherits its keys. A route's own win, and then those of the nearest group. */
  readonly meta?: Partial<Registered<'meta'>>;
  /** The whole prefixes that the group once had. Each of its routes gets an old path under each. */
  readonly was?: string | readonly string[];
}

/** The type of what `inherit` returns. Old paths play no part in types. */
export type Inheriting<Table, Meta> = [Meta] extends [never]
  ? Table
  : { [Name in keyof Table]: WithMeta<Table[Name], Meta> };

type WithMeta<Entry, Meta> =
  Entry extends Group<infer Prefix, infer Table>
    ? Group<Prefix, Inheriting<Table, Meta>>
    : Entry extends string
      ? { route: Entry; meta: Meta }
      : Override<Entry, { meta: Entry extends { meta: infer Own } ? Override<Meta, Own> : Meta }>;

/**
 * Routes under a common prefix, which may hold params or a host, or be empty.
 * The group's key in the table goes before their names, with a dot.
 */
export function group<const Prefix extends string, const Table extends RouteTable, const Meta = never>(
  prefix: Prefix,
  table: Table,
  options?: GroupOptions & { readonly meta?: Meta },
): Group<Prefix, Inheriting<Table, Meta>> {
  const owner = `Group "${prefix}"`;
  checkKeys(owner, options, 'meta, was', 'bad-pattern');
  return { prefix, table: inherit(owner, table, options) as Inheriting<Table, Meta> };
}

export function isGroup(entry: RouteTable[string]): entry is Group {
  return !!(entry as Group | undefined)?.table;
}

const NOWHERE: Scope = { host: '', path: '' };

/** A copy of a table in which each route has the group's `meta` and `was` as its own, so no reader of tables knows of them. */
export function inherit(owner: string, table: RouteTable, { meta, was = [] }: GroupOptions = {}): RouteTable {
  const refuse = (problem: string): RouteError => new RouteError('bad-pattern', `${owner}: ${problem}.`);
  if (meta !== undefined && (Object(meta) !== meta || Array.isArray(meta))) throw refuse('`meta` must be an object');
  const oldScopes = [was].flat().map((prefix) => {
    if (typeof prefix === 'string' && /^(?:$|[/{])/.test(prefix)) return readPrefix(prefix, NOWHERE, prefix);
    throw refuse(`\`was\` takes whole prefixes with no method, such as '/old', not "${prefix}"`);
  });
  if (!meta && oldScopes.length === 0) return table;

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
      ...(meta && { meta: { ...meta, ...definition.meta } }),
      ...(oldPaths.size > 0 && { was: [...oldPaths] }),
    };
  }

  return rewrite(table, NOWHERE);
}

function spellOldPath(old: Scope, inner: Scope): string {
  const host = old.host || inner.host;
  const path = old.path + inner.path || '/';
  // Straight after a host, the `{.:format}?` of a resource's index would read as more of the host.
  return spellRouteText({ methods: '', host, path: host && !/^\{?\//.test(path) ? `/${path}` : path });
}
