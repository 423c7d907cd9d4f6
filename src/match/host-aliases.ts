/** Pairs of an alias and the host that it stands for. */
export type HostAliases = string[][];

export function isUnder(hostname: string, domain: string): boolean {
  return `.${hostname}`.endsWith(`.${domain}`);
}

/** Replaces the end of a hostname by the first pair that fits: an alias with its host, or with `side` 1 the reverse. */
export function swapHost(hostname: string, aliases: HostAliases = [], side = 0): string {
  const pair = aliases.find((each) => isUnder(hostname, each[side]!));
  return pair ? hostname.slice(0, -pair[side]!.length) + pair[1 - side] : hostname;
}
