/*
 * Version 1 of the signature, as `docs/signed-links.md` describes it. Links that are already sent out depend on every
 * byte of this. A change needs a new version, and this one must go on being verified.
 */

import { normalPath } from '../core.js';

export const SIGNATURE = 'signature';
export const EXPIRES = 'expires';

const VERSION = 'v1';
// 32 bytes leave two bits of the last character unused. They must be zero, or one signature would have four spellings.
const SIGNATURE_TEXT = /^v1\.([\w-]{42}[AEIMQUYcgkosw048])$/;

export type Pair = [key: string, value: string];

export interface Place {
  origin: string;
  path: string;
}

/** What a signature covers. `pairs` are the decoded query, with the expiry and without the signature. */
export interface Signed extends Place {
  pairs: Pair[];
}

/** Stricter than `URLSearchParams`, which reads many different malformed queries as one. */
export function readPairs(search: string): Pair[] | undefined {
  const decode = (text: string): string => decodeURIComponent(text.replaceAll('+', ' '));
  const pairs = search ? search.slice(1).split('&') : [];
  if (!pairs.every((pair) => pair.includes('='))) return undefined;
  try {
    return pairs.map((pair) => [decode(pair.slice(0, pair.indexOf('='))), decode(pair.slice(pair.indexOf('=') + 1))]);
  } catch {
    return undefined;
  }
}

export async function sign(signed: Signed, secret: string): Promise<string> {
  const digest = await crypto.subtle.sign('HMAC', await importKey(secret), toMessage(signed));
  const base64 = btoa(String.fromCharCode(...new Uint8Array(digest)));
  return `${VERSION}.${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

/** Web Crypto compares in constant time, and every secret is tried whichever one fits. */
export async function verify(signed: Signed, signature: string, secrets: string[]): Promise<boolean> {
  const encoded = SIGNATURE_TEXT.exec(signature)?.[1];
  if (!encoded) return false;
  const digest = Uint8Array.from(atob(encoded.replaceAll('-', '+').replaceAll('_', '/')), (byte) => byte.charCodeAt(0));
  const message = toMessage(signed);
  const verdicts = secrets.map(async (secret) =>
    crypto.subtle.verify('HMAC', await importKey(secret), digest, message),
  );
  return (await Promise.all(verdicts)).includes(true);
}

/** JSON keeps the fields apart. The sort is stable, so the values of one key keep their order. */
function toMessage({ origin, path, pairs }: Signed): Uint8Array<ArrayBuffer> {
  const sorted = pairs.toSorted(([a], [b]) => (a < b ? -1 : a > b ? 1 : 0));
  return new TextEncoder().encode(JSON.stringify(['waymark', VERSION, origin, normalPath(path), sorted]));
}

function importKey(secret: string): Promise<CryptoKey> {
  const algorithm = { name: 'HMAC', hash: 'SHA-256' };
  return crypto.subtle.importKey('raw', new TextEncoder().encode(secret), algorithm, false, ['sign', 'verify']);
}
