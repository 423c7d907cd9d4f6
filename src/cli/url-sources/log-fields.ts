/*
 * What servers call the parts of a request. W3C logs, JSON lines and CSV exports of either use the same names.
 */

import type { SourceItem } from './file-collector.js';
import { readUrl } from './url.js';

const PARTS = ['url', 'query', 'method', 'host', 'status'] as const;
type RequestPart = (typeof PARTS)[number];

/** Where a record has several names for one part, the first in this list wins. */
const NAMES: Record<string, Partial<Record<RequestPart, string[]>>> = {
  cloudflare: {
    url: ['ClientRequestURI', 'ClientRequestPath'],
    method: ['ClientRequestMethod'],
    host: ['ClientRequestHost'],
    status: ['EdgeResponseStatus'],
  },
  cloudflareWorkers: {
    url: ['Event.Request.URL'],
    method: ['Event.Request.Method'],
    status: ['Event.Response.Status'],
  },
  caddy: { url: ['request.uri'], method: ['request.method'], host: ['request.host'] },
  pino: {
    url: ['req.url'],
    method: ['req.method'],
    host: ['req.headers.host', 'req.host', 'req.hostname'],
    status: ['res.statusCode', 'statusCode'],
  },
  traefik: { url: ['RequestPath'], method: ['RequestMethod'], host: ['RequestHost'], status: ['DownstreamStatus'] },
  w3c: {
    url: ['cs-uri-stem', 'cs-uri'],
    query: ['cs-uri-query'],
    method: ['cs-method'],
    // On CloudFront, `cs(Host)` is the distribution's own name.
    host: ['x-host-header', 'cs-host', 'cs(Host)'],
    status: ['sc-status'],
  },
  // nginx has no JSON format of its own: people name the keys after its variables. `$uri` has been rewritten.
  nginx: {
    url: ['request', 'request_uri', 'url', 'uri', 'path'],
    method: ['request_method', 'method'],
    host: ['host', 'http_host'],
    status: ['status', 'status_code', 'response_status'],
  },
};

/** `clientrequestpath` → `{ part: 'url', rank: 1 }`. */
const PARTS_BY_NAME = new Map(
  PARTS.flatMap((part) =>
    Object.values(NAMES)
      .flatMap((names) => names[part] ?? [])
      .map((name, rank) => [name.toLowerCase(), { part, rank }] as const),
  ),
);

/** Where each part of a request is among a record's values. */
export type FieldPositions = Partial<Record<RequestPart, number>> & { isCloudFront: boolean };

export function findFields(names: string[]): FieldPositions {
  const fields: FieldPositions = { isCloudFront: false };
  const ranks: Partial<Record<RequestPart, number>> = {};
  for (const [at, written] of names.entries()) {
    const name = written.trim().toLowerCase();
    if (name.startsWith('x-edge-')) fields.isCloudFront = true;
    const meaning = PARTS_BY_NAME.get(name);
    if (!meaning || meaning.rank >= (ranks[meaning.part] ?? Infinity)) continue;
    fields[meaning.part] = at;
    ranks[meaning.part] = meaning.rank;
  }
  return fields;
}

/** Whether a heading is one that only a log would have. A spreadsheet's `Status` or `Host` may mean anything. */
export function isLogHeading(heading: string): boolean {
  return /^(?:ClientRequest|EdgeResponse|Downstream|cs-|sc-)/i.test(heading.trim());
}

const REQUEST_LINE = /^([A-Z][A-Z-]{0,19}) (.+?)(?: HTTP\/[\d.]+)?$/i;
const HOST = /^(?:[a-z\d][\w.-]*|\[[\da-f:.]+\])(?::\d+)?$/i;

/** Reads the request in a record's values. Without a method of its own or a `usualMethod`, it is unread. */
export function readRecord(fields: FieldPositions, values: string[], usualMethod?: string): SourceItem {
  const [target, query, method = usualMethod, host, status] = PARTS.map((part) => values[fields[part] ?? -1]?.trim());
  if (target === undefined) return { kind: 'unread' };
  // CloudFront escapes each `%` once more.
  const sent = fields.isCloudFront ? target.replace(/%25(?=[\da-f]{2})/gi, '%') : target;
  return readLogged({ target: query && query !== '-' ? `${sent}?${query}` : sent, method, host, status });
}

interface LoggedRequest {
  /** A path, a URL, or a whole request line such as `GET /a HTTP/1.1`. */
  target: string;
  method?: string;
  host?: string;
  /** Without one, the request is taken to have succeeded. */
  status?: string;
}

export function readLogged({ target, method: loggedMethod, host = '', status = '200' }: LoggedRequest): SourceItem {
  if (!/^(?:\d{1,3}|-)$/.test(status)) return { kind: 'unread' };
  // A redirect is no success: sites send even paths that never existed on to https, or to a login.
  if (!/^(?:2\d\d|304|101)$/.test(status)) return { kind: 'failed' };
  const [, method = loggedMethod ?? '', path = target] = REQUEST_LINE.exec(target) ?? [];
  if (path === '*') return { kind: 'nothing' };
  const url = path[0] === '/' ? path : readUrl(path);
  if (!url || !/^[A-Z][A-Z-]{0,19}$/i.test(method)) return { kind: 'unread' };
  const origin = url[0] === '/' && HOST.test(host) ? `https://${host}` : '';
  return { kind: 'request', method: method.toUpperCase(), url: origin + url };
}
