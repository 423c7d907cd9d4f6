import { describeValue, showValue } from '../errors/describe.js';
import { checkKeys } from '../errors/options.js';
import { RouteError } from '../errors/route-error.js';
import { linkPath, linkUrl } from '../link/link.js';
import { addressOf, withLeadingSlash } from '../match/address.js';
import { descend } from '../match/descent.js';
import { readHostAliases, unaliased } from '../match/host-aliases.js';
import { resolve } from '../match/resolve.js';
import { inherit } from '../route/inherit.js';
import type { PathOptions, UrlOptions } from '../route/link-types.js';
import { normalizeMethod } from '../route/methods.js';
import type { Literal } from '../route/path-types.js';
import type { InheritingResponses } from '../route/response-types.js';
import { infoOf } from '../route/route-info.js';
import { SETTING_KEYS } from '../route/settings.js';
import type { RouteSettings, RouteTable } from '../route/table-types.js';
import type { Routes } from '../route/types.js';
import { listRoutes } from './list.js';
import { checkDefaults, checkLocaleParam, readDefaults } from './options.js';
import { createTable, TABLE } from './table.js';

/** What may follow the table in `defineRoutes`. */
export interface DefineRoutesOptions<Carried extends string = string> extends RouteSettings {
  /** A path that the whole app lives under, such as `'/myapp'`. */
  base?: string | undefined;
  /** Params, such as `lang`, that a context's links take from its request unless they give their own. */
  carry?: readonly Carried[] | undefined;
  /** The values of params that a link or a URL leaves out, such as `{ lang: 'en' }`. */
  defaults?: Readonly<Record<string, string | number>> | undefined;
  /** The param that holds the locale, for `translations`. It is a list of words, as in `/:lang(en|de)`. */
  localeParam?: string | undefined;
  /** Other names for the table's hosts, such as `{ localhost: 'example.com' }`. A link from an alias stays at aliases. */
  hostAliases?: Readonly<Record<string, string>> | undefined;
}

/**
 * Makes a route table: the one place where an app's URLs are written. A mistake in it throws a `RouteError` here.
 *
 * ```ts
 * const routes = defineRoutes({ home: 'GET /', widget: 'GET /widgets/:id' });
 * routes.routePath('widget', { id: 7 }); // '/widgets/7'
 * ```
 */
export function defineRoutes<
  const Entries extends RouteTable,
  const Carried extends string = never,
  const Shared = never,
  Defaulted extends string = never,
>(
  entries: Entries,
  options?: DefineRoutesOptions<Carried> & {
    readonly responses?: Shared;
    readonly defaults?: Record<Defaulted, unknown> | undefined;
  },
): Routes<InheritingResponses<Entries, Shared>, Carried, Literal<Defaulted>> {
  if (Object(entries) !== entries) {
    throw new RouteError(
      'bad-pattern',
      `defineRoutes got ${describeValue(entries)}. Pass routes by name, as in { home: 'GET /' }.`,
    );
  }
  checkKeys('defineRoutes', options, ['base', 'carry', 'defaults', 'localeParam', 'hostAliases', ...SETTING_KEYS]);
  const given = `${options?.base ?? ''}`;
  const base = given.endsWith('/') ? given.slice(0, -1) : given;
  if (base && !/^(?:\/[^/:*?+(){}\\#]+)*$/.test(base)) {
    throw new RouteError(
      'bad-pattern',
      `defineRoutes: the base ${showValue(base)} is not a plain path. Pass one such as '/myapp'; for params, use a group.`,
    );
  }
  const { carry, localeParam, hostAliases } = options ?? {};
  const defaults = options?.defaults === undefined ? undefined : readDefaults(options.defaults);
  const aliases = hostAliases === undefined ? undefined : readHostAliases('defineRoutes', hostAliases);
  if (localeParam !== undefined && typeof localeParam !== 'string') {
    throw new RouteError(
      'bad-pattern',
      `defineRoutes: \`localeParam\` is ${showValue(localeParam)}. Pass a param's name, such as 'lang'.`,
    );
  }
  const table = createTable(inherit('defineRoutes', entries, options ?? {}), base, {
    carry,
    defaults,
    localeParam,
    aliases,
  });
  if (defaults) checkDefaults(table, defaults);
  if (localeParam !== undefined) checkLocaleParam(table, localeParam);
  return {
    routePath: (name: string, params?: object, linkOptions?: PathOptions) => linkPath(table, name, params, linkOptions),
    routeUrl: (name: string, params?: object, linkOptions?: UrlOptions) => linkUrl(table, name, params, linkOptions),
    findRoute(pathOrUrl, givenMethod = 'GET') {
      const url = withLeadingSlash(`${pathOrUrl}`);
      const address = unaliased(addressOf(url), aliases);
      const method = normalizeMethod(givenMethod);
      const found = descend(table, method, url, address) ?? resolve(table, method, address, 'strict');
      return 'params' in found ? { route: infoOf(found.route), params: found.params } : undefined;
    },
    listRoutes: (prefix) => listRoutes(table, prefix),
    [TABLE]: table,
  } as Routes<InheritingResponses<Entries, Shared>, Carried, Literal<Defaulted>>;
}
