import type { Address } from '../match/address.js';
import type { HostAlias } from '../match/host-aliases.js';
import type { Params } from '../match/params.js';
import type { Route, Translations } from '../route/route.js';

/** What a link needs of a route. */
export interface LinkRoute
  extends Pick<
    Route,
    'name' | 'text' | 'methods' | 'host' | 'path' | 'params' | 'paramNames' | 'pathLikeParams' | 'defaults'
  > {
  readonly definition: { readonly query?: unknown };
  readonly translations?: Translations<this> | undefined;
}

/** What a request for a link would get. */
export interface FollowedLink {
  /** What the link's own route reads from it. */
  readonly params: Params;
  /** Another route that would take the request, with one of the methods of the link's own. */
  readonly shadowedBy: LinkRoute | undefined;
}

/** What a link needs of a table: the real one, or one that was generated for a browser. */
export interface LinkTable<R extends LinkRoute = Route> {
  readonly byName: ReadonlyMap<string, R>;
  readonly hasHosts: boolean;
  /** Reads the address of a link as a request would be read. It is `undefined` if the route could not get it. */
  follow(route: R, address: Address): FollowedLink | undefined;
  readonly fastPath?: FastPath | undefined;
  /** The table's `hostAliases`, and in a router's copy the router's too. */
  readonly aliases?: readonly HostAlias[] | undefined;
  /** In a context's copy, those params of its request that the table's `carry` names. In a client's, its `params`. */
  readonly carried?: Params | undefined;
}

/** A link's path, if it is sure to come back and so needs no check. See `fast-path.ts`. */
export type FastPath = (name: string, params: object, carried: Params | undefined) => string | undefined;
