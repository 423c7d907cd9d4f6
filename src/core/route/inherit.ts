/*
 * Hands the options of a group down to its routes, so that no reader of tables needs to know of them:
 *
 *   group('/admin', { logs: 'GET /logs' }, { meta: { staff: true }, was: '/backoffice' })
 *   →   logs: { route: 'GET /logs', meta: { staff: true }, was: ['/backoffice/logs'] }
 */

import { showValue } from '../errors/describe.js';
import { RouteError } from '../errors/route-error.js';
import type { Override } from './path-types.js';
import type { InheritingResponses } from './response-types.js';
import { isRelative, readPrefix, readRouteText, type Scope } from './route-text.js';
import { checkSettings, hasSettings, inheritedSettings, SETTING_KEYS } from './settings.js';
import type { Group, Registered, RouteDefinition, RouteSettings, RouteTable } from './table-types.js';
import { writeRouteText } from './write-route-text.js';

/** What may follow the table in `group`. A resource takes these too. */
export interface GroupOptions extends RouteSettings {
  /** Every route inside inherits its keys. A route's own win, and then those of the nearest group. */
  readonly meta?: Partial<Registered<'meta'>>;
  /** The prefixes that the group once had: whole, or with `./` under its own groups. Each route gets an old path under each. */
  readonly was?: string | readonly string[];
  /** By locale, the text that replaces the group's prefix: `{ de: '/anfragen' }`. It needs the table's `localeParam`. */
  readonly translations?: Readonly<Record<string, string>>;
  /** Inherited as `meta` is, and its `responses` by status. `false` hides every route inside. */
  readonly openapi?: object | false;
}

export const GROUP_KEYS = ['meta', 'was', 'translations', 'openapi', ...SETTING_KEYS];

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

export function isGroup(entry: RouteTable[string] | undefined): entry is Group {
  return Boolean((entry as Group | undefined)?.table);
}

/** The options that stay on a group, since their meaning depends on the groups around it. See `spellings.ts`. */
export function otherPrefixes({ was, translations }: GroupOptions = {}): Pick<Group, 'was' | 'translations'> {
  return { ...(was !== undefined && { was }), ...(translations !== undefined && { translations }) };
}

const GROUP_ROOT: Scope = { host: '', path: '' };

/** A copy of a table in which each route has the group's options as its own. `owner` is for errors. */
export function inherit(owner: string, table: RouteTable, options: GroupOptions = {}): RouteTable {
  const { meta, was = [], openapi } = options;
  checkSettings(owner, options);
  const invalid = (rule: string, given: unknown): RouteError =>
    new RouteError('bad-pattern', `${owner}: ${rule}, not ${showValue(given)}.`);
  if (meta !== undefined && !isRecord(meta)) throw invalid('`meta` must be an object', meta);
  if (openapi !== undefined && openapi !== false && !isOperation(openapi)) {
    throw invalid('`openapi` must be false, or an object whose `responses` are by status', openapi);
  }
  const oldScopes = [was]
    .flat()
    .filter((prefix) => !isRelative(prefix))
    .map((prefix) => {
      const isPrefix = typeof prefix === 'string' && /^(?:$|[/{])/.test(prefix);
      if (!isPrefix)
        throw invalid(
          "`was` takes whole prefixes with no method, such as '/old', or ones under the outer groups, such as './old'",
          prefix,
        );
      return readPrefix(prefix, GROUP_ROOT, prefix);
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
    const oldPaths = new Set([definition.was ?? [], oldScopes.map((old) => oldPathOf(old, text))].flat());
    return {
      ...definition,
      ...inheritedSettings(options, definition),
      ...(meta && { meta: { ...meta, ...definition.meta } }),
      ...(openapi !== undefined && inheritOpenapi(openapi, definition)),
      ...(oldPaths.size > 0 && { was: [...oldPaths] }),
    };
  }

  return rewrite(table, GROUP_ROOT);
}

/** Where a route with `openapi: false` keeps its `security`. Hiding it from the document doesn't make it public. */
const HIDDEN_SECURITY = /* @__PURE__ */ Symbol.for('waymark.hiddenSecurity');

/** A route's `openapi.security`, its own or a group's, whether or not the document shows the route. */
export function declaredSecurity(definition: Partial<RouteDefinition>): unknown {
  return Object(definition.openapi).security ?? Reflect.get(definition, HIDDEN_SECURITY);
}

function inheritOpenapi(outer: object | false, definition: RouteDefinition): Pick<RouteDefinition, 'openapi'> {
  if (outer !== false && definition.openapi !== false) return { openapi: inheritOperation(outer, definition) };
  const security = declaredSecurity(definition) ?? Object(outer).security;
  return { openapi: false, ...(security && { [HIDDEN_SECURITY]: security }) };
}

function inheritOperation(outer: { responses?: object }, definition: RouteDefinition): object | false {
  const { openapi: own = {}, responses: declared = {} } = definition;
  // It is a mistake, for `openApi` to name.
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

function oldPathOf(old: Scope, inner: Scope): string {
  const host = old.host || inner.host;
  const path = old.path + inner.path || '/';
  // Straight after a host, the `{.:format}?` of a resource's index would read as more of the host.
  return writeRouteText({ methods: '', host, path: host && !/^\{?\//.test(path) ? `/${path}` : path });
}
