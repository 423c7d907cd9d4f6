/*
 * Other names for the hosts of a table. With `{ localhost: 'example.com' }`, a request for `acme.localhost` is matched as
 * `acme.example.com`, and its link to `globex.example.com` is written as `globex.localhost`.
 */

import { showValue } from '../errors/describe.js';
import { isPlainObject } from '../errors/is-plain-object.js';
import { isHostname } from '../pattern/normalize-host.js';
import type { Address } from './address.js';

/** One entry of `hostAliases`. Both names stand for their subdomains too. */
export interface HostAlias {
  /** The name that stands for `host`. It may start with `*.`, for any one label. */
  readonly alias: string;
  readonly host: string;
}

/** Checks a `hostAliases` option, and adds it to the `inherited` ones. The most specific alias comes first. */
export function readHostAliases(owner: string, given: unknown, inherited: readonly HostAlias[] = []): HostAlias[] {
  const invalid = (value: unknown): TypeError =>
    new TypeError(
      `${owner}: \`hostAliases\` got ${showValue(value)}. Pass hostnames in lower case and with no port, as in { localhost: 'example.com' }.`,
    );
  if (!isPlainObject(given)) throw invalid(given);
  const own = Object.entries(given).map(([alias, host]) => {
    if (!isHostname(alias.replace(/^\*\./, ''))) throw invalid(alias);
    if (typeof host !== 'string' || !isHostname(host)) throw invalid(host);
    return { alias, host };
  });
  const fixedLength = ({ alias }: HostAlias): number => alias.replace('*', '').length;
  // The sort is stable, so an alias that is given again takes the place of the inherited one.
  return [...own, ...inherited].sort((first, second) => fixedLength(second) - fixedLength(first));
}

/** An address as the table's patterns see it. */
export function unaliased(address: Address, aliases: readonly HostAlias[] | undefined): Address {
  return aliases ? { hostname: withoutAlias(address.hostname, aliases), path: address.path } : address;
}

/** The host of the table that a hostname stands for: `acme.localhost` → `acme.example.com`. */
export function withoutAlias(hostname: string, aliases: readonly HostAlias[] = []): string {
  for (const { alias, host } of aliases) {
    const domain = domainAt(hostname, alias);
    if (domain) return hostname.slice(0, -domain.length) + host;
  }
  return hostname;
}

/**
 * How a link on a page at `here` writes a host of the table. From an alias it goes to an alias too: to the one for the
 * most specific host, and among those to the one whose name is closest to this page's.
 */
export function withAlias(hostname: string, here: string, aliases: readonly HostAlias[] = []): string {
  const current = aliases.find(({ alias }) => domainAt(here, alias));
  if (!current) return hostname;
  if (withoutAlias(here, aliases) === hostname) return here;

  // A `*` can be written only from a preview, whose own label then fills it.
  const domain = domainAt(here, current.alias);
  const label = current.alias.startsWith('*') ? domain.slice(0, domain.indexOf('.')) : '*';
  const [best] = [current, ...aliases]
    .map(({ alias, host }) => ({ alias: alias.replace('*', label), host }))
    .filter(({ alias, host }) => !alias.startsWith('*') && domainAt(hostname, host))
    .sort((a, b) => b.host.length - a.host.length || sharedLabels(b.alias, domain) - sharedLabels(a.alias, domain));
  return best ? hostname.slice(0, -best.host.length) + best.alias : hostname;
}

/** The end of a hostname that a name covers, or nothing: `*.workers.dev` covers the `pr-7.workers.dev` of `a.pr-7.workers.dev`. */
function domainAt(hostname: string, name: string): string {
  if (!name.startsWith('*')) return hostname === name || hostname.endsWith(`.${name}`) ? name : '';
  const parent = name.slice('*'.length);
  if (!hostname.endsWith(parent)) return '';
  const labelStart = hostname.slice(0, -parent.length).lastIndexOf('.') + 1;
  return labelStart < hostname.length - parent.length ? hostname.slice(labelStart) : '';
}

/** How many labels two hostnames have in common at their end. */
function sharedLabels(first: string, second: string): number {
  const [labels, others] = [first.split('.'), second.split('.')];
  let count = 0;
  while (labels.length > 0 && labels.pop() === others.pop()) count++;
  return count;
}
