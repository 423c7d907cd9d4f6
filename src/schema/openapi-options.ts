import { checkKeys } from '../core/errors/options.js';
import { isObject } from './json.js';

/** What `openApi` takes. Each goes into the document under its own name. */
export interface OpenApiOptions {
  info: { title: string; version: string; [key: string]: unknown };
  /** Where the routes without a host are. By default, wherever the document is served from. */
  servers?: readonly { url: string; [key: string]: unknown }[] | undefined;
  /** Such as `securitySchemes`. One of its `schemas` may be a Standard Schema, which so gets a name. */
  components?: Readonly<Record<string, object>> | undefined;
  /** What a route needs unless its own `openapi.security` says otherwise. */
  security?: readonly Readonly<Record<string, readonly string[]>>[] | undefined;
}

export function checkOpenApiOptions(options: OpenApiOptions): void {
  const { info, servers = [], security = [], components = {} } = options ?? {};
  const invalid = (need: string) => new TypeError(`An OpenAPI document needs ${need}.`);
  if (typeof info?.title !== 'string' || typeof info.version !== 'string') {
    throw invalid("`info` with a title and a version, such as { info: { title: 'Acme', version: '1.0.0' } }");
  }
  checkKeys('openApi', options, ['info', 'servers', 'components', 'security']);
  if (!Array.isArray(servers) || !servers.every((server) => typeof server?.url === 'string')) {
    throw invalid("`servers` to be a list such as [{ url: 'https://acme.example' }]");
  }
  if (!Array.isArray(security) || !security.every(isObject))
    throw invalid('`security` to be a list such as [{ bearer: [] }]');
  if (!isObject(components)) throw invalid('`components` to be an object such as { securitySchemes: {} }');
}
