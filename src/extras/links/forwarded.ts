import type { BaseContext } from '../core.js';

/** What `forwarded` takes. */
export interface ForwardedOptions {
  /** The app's public hosts: `'app.example'` on any port, `'app.example:8443'`, or `'*.app.example'` for one label. */
  hosts: readonly string[];
}

const HOST = /^([\w-]+(?:\.[\w-]+)*|\[[\da-f:.]+\])(?::(\d{1,5}))?$/;

/**
 * An `origin` for an app behind a proxy. It reads `Forwarded`, or else `X-Forwarded-Host`, `-Proto` and `-Port`.
 * Anyone can send those, so it believes them only where they name one of `hosts`.
 *
 * ```ts
 * createRouter(routes, handlers, { origin: forwarded({ hosts: ['app.example'] }) });
 * ```
 */
export function forwarded(options: ForwardedOptions): (c: BaseContext) => string {
  const hosts = options?.hosts;
  if (!Array.isArray(hosts) || !hosts.every((host) => HOST.test(`${host}`.toLowerCase().replace(/^\*\./, '')))) {
    throw new TypeError(`forwarded needs \`hosts\` with no scheme or path, such as ['app.example'], not ${hosts}.`);
  }
  const listed = new Set(hosts.map((host) => host.toLowerCase()));

  return ({ request, url }) => {
    const claim = readForwarded(request.headers) ?? readXForwarded(request.headers);
    const [, hostname, hostPort] = HOST.exec(claim.host ?? url.host) ?? [];
    const scheme = claim.proto ?? url.protocol.slice(0, -1);
    if (!hostname || (scheme !== 'http' && scheme !== 'https')) return url.origin;

    const statedPort = claim.host ? (hostPort ?? claim.port) : (claim.port ?? hostPort);
    const port = statedPort ?? (scheme === 'https' ? '443' : '80');
    const origin = `${scheme}://${hostname}:${port}`;
    const names = [hostname, hostname.replace(/^[\w-]+\./, '*.')];
    const isListed = names.some((name) => listed.has(name) || listed.has(`${name}:${port}`));
    return isListed && /^\d+$/.test(port) && URL.canParse(origin) ? new URL(origin).origin : url.origin;
  };
}

interface Claim {
  host: string | undefined;
  proto: string | undefined;
  port?: string | undefined;
}

/** Each proxy adds to the end of these headers, so the first entry is what the client asked for. */
function firstEntry(headers: Headers, name: string): string | undefined {
  return headers.get(name)?.split(',')[0]?.trim().toLowerCase() || undefined;
}

function readForwarded(headers: Headers): Claim | undefined {
  const pairs = (firstEntry(headers, 'forwarded') ?? '').split(';').map((pair) => pair.trim().split('='));
  const read = (key: string) => pairs.find(([name]) => name === key)?.[1]?.replace(/^"(.*)"$/, '$1');
  const claim = { host: read('host'), proto: read('proto') };
  return claim.host || claim.proto ? claim : undefined;
}

function readXForwarded(headers: Headers): Claim {
  const [host, proto, port] = ['host', 'proto', 'port'].map((name) => firstEntry(headers, `x-forwarded-${name}`));
  return { host, proto, port };
}
