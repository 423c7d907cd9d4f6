import { excerpt } from '../../core/errors/excerpt.js';
import { type Address, addressOf } from '../../core/match/address.js';
import { unaliased } from '../../core/match/host-aliases.js';
import { winnerOf } from '../../core/match/resolve.js';
import { hostnameOf } from '../../core/pattern/normalize-host.js';
import type { Route } from '../../core/route/route.js';
import { createTable, type Table } from '../../core/table/table.js';
import type { Options } from '../arguments.js';
import { follow, formatAddress, type Hop, type RequestOutcome } from '../table/follow.js';
import { isCatchAll, spansSegments } from '../url-diff/parts.js';
import { Tally } from './tally.js';

const KEY_SEPARATOR = '\0';

/** A URL that the table would not serve. */
export interface Unserved {
  count: number;
  status: number;
  method: string;
  url: string;
}

/** A catch-all route, with how many of the URLs it serves, and the first of them. */
export interface CatchAllUse {
  route: string;
  count: number;
  example: string;
}

/** Tries requests on a table, and counts them. */
export class UrlChecker {
  checked = 0;
  ignored = 0;
  unserved = 0;
  /** Whether a bare path went unserved that a route with a host might have had. */
  needsHost = false;
  readonly tally = new Tally();
  /** By the route's name. */
  readonly catchAlls = new Map<string, CatchAllUse>();
  readonly #catchAllRoutes: Set<string>;
  readonly #table: Table;
  readonly #options: Options;
  readonly #hostname: string;
  readonly #toIgnore: Table[];

  constructor(table: Table, options: Options) {
    const { host, ignore = [] } = options;
    this.#table = table;
    this.#options = options;
    this.#catchAllRoutes = new Set([...table.byName.values()].filter(isCatchAllRoute).map(({ name }) => name));
    this.#hostname = host ? hostnameOf(host.includes('://') ? host : `http://${host}`) : '';
    if (host && !this.#hostname) throw new Error(`--host needs a hostname such as example.com, not "${host}".`);
    this.#toIgnore = ignore.map((pattern) => createTable({ '--ignore': pattern }, ''));
  }

  add(method: string, url: string): void {
    const { hostname, path } = addressOf(url);
    const written = { hostname: hostname || this.#hostname, path };
    const address = unaliased(written, this.#table.aliases);
    if (this.#toIgnore.some((table) => winnerOf(table, method, written) ?? winnerOf(table, method, address))) {
      this.ignored++;
      return;
    }
    this.checked++;
    const outcome = this.#follow(address, method, url);
    const { status } = outcome;
    if (outcome.status === 200) this.#countIfCatchAll(outcome.last, { hostname, path });
    if (status < 400) return;
    this.unserved++;
    this.needsHost ||= !address.hostname && this.#table.hasHosts;
    // The query has no say in which route matches, so URLs that differ only there count as one.
    const shown = status === 414 ? excerpt(url, 200) : formatAddress({ hostname, path });
    // The URL is first, since the tally sorts equal counts by their keys.
    this.tally.add([shown, method, status].join(KEY_SEPARATOR));
  }

  top(limit: number): Unserved[] {
    return this.tally.top(limit).map(([key, count]) => {
      const fields = key.split(KEY_SEPARATOR);
      const [method = '', status] = fields.splice(-2);
      return { count, status: Number(status), method, url: fields.join(KEY_SEPARATOR) };
    });
  }

  /** Where a request ends. A POST with `_method` is served if either method is, as the table can't know of `methodOverride`. */
  #follow(address: Address, method: string, url: string): RequestOutcome {
    const outcome = follow(this.#table, address, method, this.#options.trailingSlash);
    if (outcome.status !== 405 || method !== 'POST') return outcome;
    const override = /[?&]_method=(put|patch|delete)(?:[&#]|$)/i.exec(url)?.[1];
    return override ? this.#follow(address, override.toUpperCase(), url) : outcome;
  }

  /** A catch-all takes any URL, so that it takes this one says nothing of whether the app behind it has the page. */
  #countIfCatchAll({ route }: Hop, written: Address): void {
    if (!this.#catchAllRoutes.has(route.name)) return;
    const use = this.catchAlls.get(route.name);
    if (use) use.count++;
    else this.catchAlls.set(route.name, { route: route.name, count: 1, example: excerpt(formatAddress(written), 200) });
  }
}

/** Whether a route takes every path under a prefix. `GET /files/:path+` is a route for files, but `GET /:path+` takes all. */
function isCatchAllRoute(route: Route): boolean {
  const hasText = route.path.some(({ prefix, suffix }) => /[^/]/.test(prefix + suffix));
  const last = route.path.at(-1);
  return !!last?.name && (isCatchAll(route, last) || (!hasText && spansSegments(last)));
}
