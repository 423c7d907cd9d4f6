/*
 * What a proxy's headers say of the origin that a visitor used. Anyone can send them, so they count only where they
 * name one of the app's hosts.
 */

import { showValue } from '../errors/describe.js';

/** Which headers the proxy sets. Others of the kind may be the client's own, passed on. */
export type ProxyHeaders = 'x-forwarded' | 'forwarded';

interface Claim {
  host: string | undefined;
  proto: string | undefined;
  port?: string | undefined;
}

interface Trust {
  hosts: readonly string[];
  /** Without it, `Forwarded` is read first, and `X-Forwarded-*` fills its gaps. */
  from: ProxyHeaders | undefined;
  /** Whether a host that is listed without a port may have any. */
  takesAnyPort: boolean;
}

const HOST = /^([\w-]+(?:\.[\w-]+)*|\[[\da-f:.]+\])(?::(\d{1,5}))?$/;

// One `name=token` or `name="text"` of a `Forwarded` header, and what ends it (RFC 7239, 4). Proxies often leave a host's
// port unquoted, so a token may hold more than the RFC allows.
const FORWARDED_PAIR = /[ \t]*(?:([^\s=;,"]+)=(?:"((?:[^"\\]|\\.)*)"|([^\s;,"]*))[ \t]*)?([;,]|$)/gy;

/** Gives a function that finds the visitor's origin, or else that of `url`. `owner` is for errors. */
export function proxyOrigin(
  owner: string,
  { hosts, from, takesAnyPort }: Trust,
): (headers: Headers, url: URL) => string {
  if (!Array.isArray(hosts) || !hosts.every((host) => HOST.test(`${host}`.toLowerCase().replace(/^\*\./, '')))) {
    throw new TypeError(
      `${owner}: \`hosts\` is ${showValue(hosts)}. Pass a list of hosts with no scheme or path, such as ['app.example'].`,
    );
  }
  if (from !== undefined && from !== 'x-forwarded' && from !== 'forwarded') {
    throw new TypeError(
      `${owner}: \`from\` is ${showValue(from)}. Pass 'x-forwarded' or 'forwarded', whichever your proxy sets.`,
    );
  }
  const listed = new Set(hosts.map((host) => host.toLowerCase()));

  return (headers, url) => {
    const claim = readClaim(headers, from);
    // A dot at the end of a name changes nothing, as in matching.
    const [, hostname, hostPort] = HOST.exec((claim.host ?? url.host).replace(/\.(?=:\d+$|$)/, '')) ?? [];
    // Some proxies say `wss` of an upgrade, which is an HTTPS request all the same.
    const scheme = claim.proto?.replace(/^ws/, 'http') ?? url.protocol.slice(0, -1);
    if (!hostname || (scheme !== 'http' && scheme !== 'https')) return url.origin;

    const names = [hostname, hostname.replace(/^[\w-]+\./, '*.')];
    const isListed = (suffix: string) => names.some((name) => listed.has(name + suffix));
    const stated = (claim.host ? [hostPort, claim.port] : [claim.port, hostPort]).filter((port) => port !== undefined);
    const port = stated.find((each) => takesAnyPort || isListed(`:${each}`)) ?? (scheme === 'https' ? '443' : '80');
    const origin = `${scheme}://${hostname}:${port}`;
    const isTrusted = (isListed('') || isListed(`:${port}`)) && /^\d+$/.test(port) && URL.canParse(origin);
    return isTrusted ? new URL(origin).origin : url.origin;
  };
}

function readClaim(headers: Headers, from: ProxyHeaders | undefined): Claim {
  if (from === 'x-forwarded') return readXForwarded(headers);
  const claim = readForwarded(headers);
  if (from || claim.host) return claim;
  const other = readXForwarded(headers);
  return { ...other, proto: claim.proto ?? other.proto };
}

/** Each proxy adds to the end of these headers, so the first entry is what the client asked for. */
function firstEntry(headers: Headers, name: string): string | undefined {
  return headers.get(name)?.split(',')[0]?.trim().toLowerCase() || undefined;
}

/** The header's first element. In quotes, `;` and `,` are only text. An element that is malformed claims nothing. */
function readForwarded(headers: Headers): Claim {
  const values = new Map<string, string>();
  const header = headers.get('forwarded')?.toLowerCase() ?? '';
  for (const [, name, quoted, token = '', end] of header.matchAll(FORWARDED_PAIR)) {
    // A name may occur only once, so a second one may have been smuggled in.
    if (name && values.has(name)) break;
    if (name) values.set(name, quoted?.replace(/\\(.)/g, '$1') ?? token);
    if (end !== ';') return { host: values.get('host') || undefined, proto: values.get('proto') || undefined };
  }
  return { host: undefined, proto: undefined };
}

function readXForwarded(headers: Headers): Claim {
  const [host, proto, port] = ['host', 'proto', 'port'].map((name) => firstEntry(headers, `x-forwarded-${name}`));
  return { host, proto, port };
}
