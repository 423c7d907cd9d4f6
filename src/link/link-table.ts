import type { Address } from '../match/address.js';
import type { HostAlias } from '../match/host-aliases.js';
import type { Match } from '../match/match.js';
import type { Params } from '../match/params.js';
import type { Route } from '../route/route.js';

/** What a link needs of a table. */
export interface LinkTable {
  readonly byName: ReadonlyMap<string, Route>;
  readonly hasHosts: boolean;
  /** The match that wins an address, which is that of a link to `linked`. */
  findWinner(address: Address, method: string, linked: Route): Match | undefined;
  readonly surePath?: SurePath | undefined;
  /** In a router's copy of a table, its `hostAliases`. */
  readonly aliases?: readonly HostAlias[] | undefined;
  /** In a context's copy, those params of its request that the table's `carry` names. */
  readonly carried?: Params | undefined;
}

/** A link's path, if it is sure to come back and so needs no check. See `template.ts`. */
export type SurePath = (name: string, params: object, carried: Params | undefined) => string | undefined;
