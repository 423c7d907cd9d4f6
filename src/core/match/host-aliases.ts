/** `{ alias: 'localhost', host: 'example.com' }` lets `acme.localhost` stand for `acme.example.com`. */
export interface HostAlias {
  readonly alias: string;
  readonly host: string;
}

/** The first of the aliases that a hostname is at, or under. */
export function aliasAt(hostname: string, aliases: readonly HostAlias[] = []): HostAlias | undefined {
  return aliases.find(({ alias }) => isUnder(hostname, alias));
}

/** The host of the table that a hostname stands for: `acme.localhost` → `acme.example.com`. */
export function withoutAlias(hostname: string, aliases?: readonly HostAlias[]): string {
  const found = aliasAt(hostname, aliases);
  return found ? hostname.slice(0, -found.alias.length) + found.host : hostname;
}

/** The reverse: `acme.example.com` → `acme.localhost`. */
export function withAlias(hostname: string, aliases: readonly HostAlias[]): string {
  const found = aliases.find(({ host }) => isUnder(hostname, host));
  return found ? hostname.slice(0, -found.host.length) + found.alias : hostname;
}

function isUnder(hostname: string, domain: string): boolean {
  return hostname === domain || hostname.endsWith(`.${domain}`);
}
