import { HttpError } from '../errors/http-error.js';
import { KEEP_ONE_COPY } from '../errors/other-copy.js';
import { linkPath, linkUrl } from '../link/link.js';
import { parseOrigin } from '../link/origin.js';
import { type Address, pathStart } from '../match/address.js';
import type { Params } from '../match/params.js';
import { hostnameOf } from '../pattern/normalize-host.js';
import type { PathOptions, UrlOptions } from '../route/link-types.js';
import type { Route } from '../route/route.js';
import { infoOf } from '../route/route-info.js';
import { routeNamed } from '../route/route-named.js';
import type { RouteInfo } from '../route/table-types.js';
import type { Table } from '../table/table.js';
import type { App } from './app.js';
import type { BaseContext, ExecutionContext, MiddlewareContext } from './context-types.js';
import { requestUrl } from './request-address.js';

/** The app, and what was decided about a request. It is all that the router's other files and the extras may know of one. */
export interface Internals extends App {
  /** The method that was routed: in upper case, and after `methodOverride`. */
  method: string;
  /** `undefined` if the request's URL could not be read. */
  address: Address | undefined;
  route: Route | undefined;
  /** The request's params as text, before any schema. */
  params: Params;
}

/** The context of one request. All but the plain fields are made when first read. */
export class RequestContext implements MiddlewareContext {
  // With `declare`, the constructor sets each field once, and a request that throws nothing has no `error` key.
  declare readonly request: Request;
  declare readonly env: MiddlewareContext['env'];
  declare readonly ctx: ExecutionContext;
  declare readonly params: Params;
  declare error: unknown;
  readonly #app: App;
  readonly #method: string;
  readonly #address: Address | undefined;
  readonly #route: Route | undefined;
  /** The params that links carry. They are text, while a handler's `params` may be a schema's output. */
  readonly #params: Params;
  #carryingTable: Table | undefined;
  #url: URL | undefined;
  #origin: string | undefined;
  #state: MiddlewareContext['state'] | undefined;

  constructor(
    app: App,
    request: Request,
    env: unknown,
    ctx: ExecutionContext | undefined,
    method: string,
    address: Address | undefined,
    route: Route | undefined,
    params: Params,
    linkParams = params,
  ) {
    this.request = request;
    this.env = env as MiddlewareContext['env'];
    this.ctx = ctx as ExecutionContext;
    this.params = params;
    this.#params = linkParams;
    this.#app = app;
    this.#method = method;
    this.#address = address;
    this.#route = route;
  }

  static internalsOf(c: BaseContext): Internals {
    if (!(#app in Object(c))) throw notAContext(c);
    const context = c as RequestContext;
    return {
      ...context.#app,
      table: context.#table,
      method: context.#method,
      address: context.#address,
      route: context.#route,
      params: context.#params,
    };
  }

  /** The table, with the params that this request's links carry. */
  get #table(): Table {
    const { table } = this.#app;
    const { carry } = table;
    if (!carry) return table;
    this.#carryingTable ??= {
      ...table,
      carried: Object.fromEntries(Object.entries(this.#params).filter(([name]) => carry.includes(name))),
    };
    return this.#carryingTable;
  }

  get route(): RouteInfo | undefined {
    return this.#route && infoOf(this.#route);
  }

  /** The URL, with the path as it was routed, so that `/%61dmin` can't get past middleware that looks for `/admin`. */
  get url(): URL {
    if (this.#url) return this.#url;
    const url = this.#address && requestUrl(this.request);
    if (!url || !this.#address) throw new HttpError(400);
    if (url.pathname !== this.#address.path) url.pathname = this.#address.path;
    this.#url = url;
    return url;
  }

  get origin(): string {
    this.#origin ??= this.#findOrigin();
    return this.#origin;
  }

  #findOrigin(): string {
    const { origin } = this.#app.options;
    if (!origin) return this.url.origin;
    return parseOrigin(typeof origin === 'string' ? origin : origin(this)).origin;
  }

  get state(): MiddlewareContext['state'] {
    this.#state ??= {};
    return this.#state;
  }

  get waitUntil(): (promise: Promise<unknown>) => void {
    // Other runtimes keep running anyway, but a rejection that nothing handles would end their process.
    return (promise) => (this.ctx?.waitUntil ? this.ctx.waitUntil(promise) : promise.catch(console.error));
  }

  get routePath(): (name: string, params?: object, options?: PathOptions) => string {
    return (name, params, options) => {
      const table = this.#table;
      if (!table.hasHosts) return linkPath(table, name, params, options);
      if (!routeNamed(table, name).host) return linkPath(table, name, params, options, this.#address?.hostname);
      // A path alone would not lead to another host.
      const url = this.routeUrl(name, params, options);
      return hostnameOf(url) === hostnameOf(this.url.href) ? url.slice(pathStart(url)) : url;
    };
  }

  get routeUrl(): (name: string, params?: object, options?: UrlOptions) => string {
    return (name, params, options) => linkUrl(this.#table, name, params, options, this.origin);
  }
}

function notAContext(given: unknown): TypeError {
  return new TypeError(
    'routeUrl' in Object(given)
      ? `This context is a stand-in, or comes from a router of another installed copy of waymark. ${KEEP_ONE_COPY}`
      : 'The first argument must be a context. Pass the one that your handler or middleware was given.',
  );
}

export const internalsOf: (c: BaseContext) => Internals = RequestContext.internalsOf;

/** The origin that a request was sent to. It is the context's, except that a route with a host is at that host. */
export function requestOrigin(c: BaseContext, route = internalsOf(c).route): string {
  const url = new URL(c.origin);
  if (route?.host) url.hostname = hostnameOf(c.url.href);
  return url.origin;
}
