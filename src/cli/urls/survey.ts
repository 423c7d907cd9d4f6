import { type Address, addressOf, createTable, hostnameOf, type Table, winnerOf } from '../../extras/core.js';
import { excerpt } from '../../extras/shared/excerpt.js';
import type { Options } from '../arguments.js';
import { follow, formatAddress } from '../table/follow.js';
import { Tally } from './tally.js';

/** A URL that the table would not serve. */
export interface Unserved {
  count: number;
  status: number;
  method: string;
  url: string;
}

/** Tries requests on a table, and counts them. */
export class Survey {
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
    if (host && !this.#hostname) throw new Error(`--host needs a hostname, not "${host}".`);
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
    // The query has no say in which route answers, so URLs that differ only there count as one.
    this.tally.add(
      `${formatAddress({ hostname, path }) + (path ? '' : excerpt(url.replace(/^[^/]*\/\/[^/]*/, ''), 200))}\0${method}\0${status}`,
    );
  }

  top(limit: number): Unserved[] {
    return this.tally.top(limit).map(([key, count]) => {
      const fields = key.split('\0');
      const [method, status] = fields.splice(-2);
      return { count, status: Number(status), method: method!, url: fields.join('\0') };
    });
  }

  /** A form's POST with `_method` is served if either method is: the table can't know of `methodOverride`. */
  #statusOf(address: Address, method: string, url: string): number {
    const { status } = follow(this.#table, address, method, this.#options.trailingSlash);
    const override = status === 405 && method === 'POST' && /[?&]_method=(put|patch|delete)(?:[&#]|$)/i.exec(url);
    return override ? this.#statusOf(address, override[1]!.toUpperCase(), url) : status;
  }
}
