/*
 * The inspector's responses, for requests that `allow` has let through. Errors are thrown, so `renderError` renders them.
 */

import { HttpError } from '../core/errors/http-error.js';
import { RouteError } from '../core/errors/route-error.js';
import { encodeFields, type Field } from '../core/link/query.js';
import type { Params } from '../core/match/params.js';
import { routeNamed } from '../core/route/route-named.js';
import { internalsOf } from '../core/router/context.js';
import type { BaseContext } from '../core/router/context-types.js';
import { schemesOf } from '../core/router/middleware/middleware-traits.js';
import { unmatchedParams } from '../core/router/unmatched-params.js';
import { routesOf } from '../core/table/table.js';
import { type OpenApiOptions, openApi } from '../openapi/index.js';
import { preferredType } from './accept.js';
import { explain } from './explain.js';
import { formatReport } from './format.js';
import { ASSETS, renderPage } from './page/page.js';
import { listRows, type Report, toDisplayJson } from './report.js';
import { tryLink } from './try-link.js';

interface InspectorSettings {
  withMeta: boolean;
  openapi: OpenApiOptions;
  /** The inspector's own middleware, which it doesn't list. */
  self: unknown;
}

/** The query keys that the inspector reads. Any other is the app's, for `allow`. */
const OWN_KEYS = ['prefix', 'match', 'method', 'link', 'params', 'fields', 'format', 'asset'];

export async function inspectorResponse(c: BaseContext, settings: InspectorSettings): Promise<Response> {
  const { searchParams } = c.url;
  const asset = ASSETS.get(searchParams.get('asset') ?? '');
  if (asset) return respond(asset.type, asset.text);
  if (searchParams.get('format') === 'openapi') {
    return respond(
      'application/json',
      `${JSON.stringify(openApi(routesOf(internalsOf(c).table), settings.openapi), null, 2)}\n`,
    );
  }

  const type = preferredType(c.request.headers.get('accept') ?? '');
  if (!type) throw new HttpError(406, 'Accept JSON, HTML or plain text.', { headers: { vary: 'Accept' } });
  const report = await createReport(c, settings);
  if (type === 'text/plain') return respond(type, `${formatReport(report)}\n`);
  if (type === 'application/json') return respond(type, `${toDisplayJson(report)}\n`);
  // `allow` may read a key from the query, so the page's own requests repeat it.
  const appQuery = `${new URLSearchParams([...searchParams].filter(([key]) => !OWN_KEYS.includes(key)))}`;
  const { html, policy } = renderPage(report, appQuery ? `?${appQuery}&` : '?', hostParams(c));
  return respond(type, html, { 'content-security-policy': policy });
}

/** The carried params in the inspector's own host, such as the tenant at `acme.localhost`. A default needs no filling in. */
function hostParams(c: BaseContext): Params {
  const { table, address } = internalsOf(c);
  const found = unmatchedParams(table, address && { hostname: address.hostname, path: '/' });
  return Object.fromEntries(Object.entries(found).filter(([name, value]) => value !== table.defaults?.[name]));
}

function respond(type: string, body: string, headers?: Record<string, string>): Response {
  return new Response(body, {
    headers: {
      'content-type': `${type};charset=UTF-8`,
      'cache-control': 'no-store',
      'x-content-type-options': 'nosniff',
      vary: 'Accept',
      ...headers,
    },
  });
}

async function createReport(c: BaseContext, { withMeta, self }: InspectorSettings): Promise<Report> {
  const { options, middleware: shared, endpoints, address } = internalsOf(c);
  // This request's params are not carried into links: at `/:tenant`, the tenant would be `__routes`.
  const table = { ...internalsOf(c).table, carried: undefined };
  const hostname = address?.hostname ?? '';
  const { searchParams } = c.url;
  const namesOf = (list: readonly { name: string }[]) =>
    list.filter((each) => each !== self).map((each) => each.name || 'anonymous');
  const use = namesOf(shared);
  const routes = listRows(table, searchParams.get('prefix') ?? '', withMeta).map((row) => {
    const steps = endpoints[routeNamed(table, row.name).order]?.middleware ?? [];
    const middleware = namesOf(steps.slice(shared.length));
    const enforces = [...schemesOf(steps)];
    return { ...row, ...(middleware.length > 0 && { middleware }), ...(enforces.length > 0 && { enforces }) };
  });
  const match = searchParams.get('match');
  const link = searchParams.get('link');
  const fields = searchParams.get('fields');
  const method = searchParams.get('method')?.toUpperCase() || 'GET';
  return {
    routes,
    ...(use.length > 0 && { use }),
    ...(match !== null && (await explain({ table, options, middleware: shared, endpoints }, match, method, c))),
    ...(link !== null && {
      link: tryLink(table, link, readJson('params', searchParams.get('params') ?? '{}'), hostname, c.origin),
    }),
    ...(fields !== null && { fields: formFields(fields) }),
  };
}

/** A form's fields for a JSON value, encoded as the client would. `null` becomes a blank field. */
function formFields(json: string): Field[] {
  const values = Object.entries(Object(readJson('fields', json, (_, value) => value ?? '')));
  try {
    return encodeFields(values, { subject: 'The field', isExact: true });
  } catch (error) {
    throw error instanceof RouteError ? new HttpError(400, error.message) : error;
  }
}

function readJson(key: string, json: string, reviver?: (key: string, value: unknown) => unknown): object {
  try {
    return JSON.parse(json, reviver);
  } catch {
    throw new HttpError(400, `The query's "${key}" must be JSON, such as {"id":"7"}.`);
  }
}
