import { excerpt } from '../../core/errors/excerpt.js';
import { type Address, addressOf } from '../../core/match/address.js';
import { winnerOf } from '../../core/match/resolve.js';
import { hostnameOf } from '../../core/pattern/normalize-host.js';
import { createTable, type Table } from '../../core/table/table.js';
import type { Options } from '../arguments.js';
import { follow, formatAddress } from '../table/follow.js';
import { Tally } from './tally.js';

const KEY_SEPARATOR = '\0';

/** A URL that the table would not serve. */
export interface Unserved {
  count: number;
  status: number;
  method: string;
  url: string;
}

/** Tries requests on a table, and counts them. */
export class UrlChecker {
  checked = 0;
  ignored = 0;
  unserved = 0;
  /** Whether a bare path went unserved that a route with a host might have had. */
  needsHost = false;
  readonly tally = new Tally();
  readonly #table: Table;
  readonly #options: Options;
  readonly #hostname: string;
  readonly #toIgnore: Table[];

  constructor(table: Table, options: Options) {
    const { host, ignore = [] } = options;
    this.#table = table;
    this.#options = options;
    this.#hostname = host ? hostnameOf(host.includes('://') ? host : `http://${host}`) : '';
    if (host && !this.#hostname) throw new Error(`--host needs a hostname such as example.com, not "${host}".`);
    this.#toIgnore = ignore.map((pattern) => createTable({ '--ignore': pattern }, ''));
  }

  add(method: string, url: string): void {
    const { hostname, path } = addressOf(url);
    const address = { hostname: hostname || this.#hostname, path };
    if (this.#toIgnore.some((table) => winnerOf(table, method, address))) {
      this.ignored++;
      return;
    }
    this.checked++;
    const status = this.#statusOf(address, method, url);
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

  /** The router's status. A POST with `_method` is served if either method is, as the table can't know of `methodOverride`. */
  #statusOf(address: Address, method: string, url: string): number {
    const { status } = follow(this.#table, address, method, this.#options.trailingSlash);
    if (status !== 405 || method !== 'POST') return status;
    const override = /[?&]_method=(put|patch|delete)(?:[&#]|$)/i.exec(url)?.[1];
    return override ? this.#statusOf(address, override.toUpperCase(), url) : status;
  }
}
