import { type Address, addressOf } from '../match/address.js';
import { descend } from '../match/descent.js';
import { unaliased } from '../match/host-aliases.js';
import { type Resolution, resolve } from '../match/resolve.js';
import type { App } from './app.js';
import { hasValidHost } from './request-address.js';

/** Where a request goes. It has no `address` and no `resolution` if its `Host` header is not valid. */
export interface Routing {
  /** The method that was routed, after `methodOverride`. */
  readonly method: string;
  /** What was matched, after `hostAliases`. */
  readonly address: Address | undefined;
  readonly resolution: Resolution | undefined;
}

/** Decides where a request goes, with the router's options. It runs none of the app's code, so the inspector asks it too. */
export function routeRequest({ table, options }: App, request: Request, sentMethod: string): Routing {
  const method = options.methodOverride && sentMethod === 'POST' ? overriddenMethod(request) : sentMethod;
  const { url } = request;
  const address = hasValidHost(request) ? unaliased(addressOf(url), table.aliases) : undefined;
  const resolution =
    address &&
    (descend(table, method, url, address) ?? resolve(table, method, address, options.trailingSlash ?? 'redirect'));
  return { method, address, resolution };
}

/** An HTML form can only POST, so it names the method that it means in `?_method=`. */
function overriddenMethod({ url }: Request): string {
  const query = /^[^?#]*(\?[^#]*)/.exec(url)?.[1];
  const wanted = new URLSearchParams(query).get('_method') ?? '';
  return /^(?:PUT|PATCH|DELETE)$/i.test(wanted) ? wanted.toUpperCase() : 'POST';
}
