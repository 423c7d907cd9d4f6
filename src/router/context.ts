import { linkPath, linkUrl } from '../table/link.js';
import { locate, type Params } from '../table/lookup.js';
import { resolveOrigin } from '../table/origin.js';
import type { Route } from '../table/route.js';
import type { RouteIndex } from '../table/route-index.js';
import { infoOf } from '../table/route-info.js';
import type { PathOptions, RouteInfo, UrlOptions } from '../table/types.js';
import type { Endpoint } from './handlers.js';
import { HttpError } from './http-error.js';
import type { BaseContext, ExecutionContext, MiddlewareContext, RouterOptions } from './types.js';

/** What a router knows, and shares with each of its contexts. */
export interface App {
  index: RouteIndex;
  options: RouterOptions;
  /** In the order of their routes. */
  endpoints: Endpoint[];
  notFound: Endpoint;
}

/** The context of one request. All but the plain fields are made when first read. */
export class RequestContext implements MiddlewareContext {
  declare readonly request: Request;
  declare readonly env: MiddlewareContext['env'];
  declare readonly ctx: ExecutionContext;
  declare readonly params: Params;
  readonly #app: App;
  readonly #route: Route | undefined;
  #url: URL | undefined;
  #origin: string | undefined;
  #state: MiddlewareContext['state'] | undefined;

  constructor(
    app: App,
    request: Request,
    env: object,
    ctx: ExecutionContext | undefined,
    route: Route | undefined,
    params: Params,
  ) {
    this.request = request;
    this.env = env as MiddlewareContext['env'];
    this.ctx = ctx!;
    this.params = params;
    this.#app = app;
    this.#route = route;
  }

  static appOf(c: BaseContext): App {
    if (!(#app in Object(c))) throw new TypeError('Expected the context of a request, as the first argument.');
    return (c as RequestContext).#app;
  }

  get route(): RouteInfo | undefined {
    return this.#route && infoOf(this.#route);
  }

  get url(): URL {
    try {
      this.#url ??= new URL(this.request.url);
    } catch {
      // Some runtimes put any `Host` header into the URL, unchecked.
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

  get routePath(): (name: string, params?: object, options?: PathOptions) => string {
    const { index } = this.#app;
    const hostname = index.hosts.size > 0 ? locate(this.request.url).hostname : '';
    return (name, params, options) => linkPath(index, name, params, options, hostname);
  }

  get routeUrl(): (name: string, params?: object, options?: UrlOptions) => string {
    return (name, params, options) => linkUrl(this.#app.index, name, params, options, this.origin);
  }
}

/** The origin that a request was sent to. It is the context's, except that a route with a host is at that host. */
export function requestOrigin(c: BaseContext): string {
  RequestContext.appOf(c);
  const { origin, url, route } = c as RequestContext;
  return route?.host ? resolveOrigin(origin, false, url.hostname).origin : origin;
}
