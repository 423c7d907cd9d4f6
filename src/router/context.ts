import { linkPath, linkUrl, type Table } from '../link/link.js';
import { resolveOrigin } from '../link/origin.js';
import { type Address, pathStart } from '../match/address.js';
import type { Params } from '../match/params.js';
import { normalHostname } from '../pattern/normal-host.js';
import { KEEP_ONE_COPY } from '../route/other-copy.js';
import type { Route } from '../route/route.js';
import { infoOf } from '../route/route-info.js';
import { routeNamed } from '../route/route-list.js';
import type { PathOptions, RouteInfo, UrlOptions } from '../route/types.js';
import type { App } from './app.js';
import { HttpError } from './http-error.js';
import { requestUrl } from './request-address.js';
import type { BaseContext, ExecutionContext, MiddlewareContext } from './types.js';

/** What lies behind a context. It is all that the router's other files and the extras may know of one. */
export interface Backstage extends App {
  /** The method that was routed: in upper case, and after `methodOverride`. */
  method: string;
  /** `undefined` if the request's URL could not be read. */
  address: Address | undefined;
  route: Route | undefined;
}

/** The context of one request. All but the plain fields are made when first read. */
export class RequestContext implements MiddlewareContext {
  declare readonly request: Request;
  declare readonly env: MiddlewareContext['env'];
  declare readonly ctx: ExecutionContext;
  declare readonly params: Params;
  declare error: unknown;
  readonly #app: App;
  readonly #method: string;
  readonly #address: Address | undefined;
  readonly #route: Route | undefined;
  /** A handler's `params` may be a schema's output, but links carry the text. */
  readonly #params: Params;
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
  ) {
    this.request = request;
    this.env = env as MiddlewareContext['env'];
    this.ctx = ctx!;
    this.params = this.#params = params;
    this.#app = app;
    this.#method = method;
    this.#address = address;
    this.#route = route;
  }

  static backstage(c: BaseContext): Backstage {
    if (!(#app in Object(c))) throw notAContext(c);
    const context = c as RequestContext;
    return {
      ...context.#app,
      table: context.#table,
      method: context.#method,
      address: context.#address,
      route: context.#route,
    };
  }

  get #table(): Table {
    const { table } = this.#app;
    return table.carry ? { ...table, params: this.#params } : table;
  }

  get route(): RouteInfo | undefined {
    return this.#route && infoOf(this.#route);
  }

  get url(): URL {
    try {
      this.#url ??= requestUrl((this.#address && this.request)!);
    } catch {
      throw new HttpError(400);
    }
    return this.#url;
  }

  get origin(): string {
    const { origin } = this.#app.options;
    this.#origin ??= (origin ? resolveOrigin(typeof origin === 'string' ? origin : origin(this)) : this.url).origin;
    return this.#origin;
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
      if (!table.hostRoot || !routeNamed(table, name).host) {
        return linkPath(table, name, params, options, table.hostRoot && this.#address?.hostname);
      }
      const url = this.routeUrl(name, params, options);
      return normalHostname(url) === normalHostname(this.url.href) ? url.slice(pathStart(url)) : url;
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

export const backstage: (c: BaseContext) => Backstage = RequestContext.backstage;

/** The origin that a request was sent to. It is the context's, except that a route with a host is at that host. */
export function requestOrigin(c: BaseContext, route = backstage(c).route): string {
  const url = new URL(c.origin);
  if (route?.host) url.hostname = normalHostname(c.url.href);
  return url.origin;
}
