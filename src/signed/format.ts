/*
 * The signature, as `docs/formats.md` describes it. Version 1 covers a URL, and version 2 a URL and its methods.
 * Links that are already sent out depend on every byte of both. A change needs a new version, and these must go on
 * being verified.
 */

import { normalizePath } from '../core/pattern/normalize-path.js';

// `v1.<digest>`, or `v2.GET.HEAD.<digest>`. 32 bytes leave two bits of the digest's last character unused. They must be
// zero, or one signature could be written in four ways.
const SIGNATURE_TEXT = /^(?:v1|v2\.([A-Z][A-Z.-]*))\.([\w-]{42}[AEIMQUYcgkosw048])$/;

export type SignedPair = [key: string, value: string];

export interface SignedPlace {
  origin: string;
  path: string;
}

/** What a signature covers. */
export interface Signed extends SignedPlace {
  /** The decoded query, with the expiry and without the signature. */
  pairs: SignedPair[];
  /** The methods that the link opens. Without them it opens any, and is in version 1. */
  methods: string[] | undefined;
}

/** The value of a link's `signature`, taken apart. Nothing in it is to be believed until it is verified. */
export interface Signature {
  methods: string[] | undefined;
  digest: Uint8Array<ArrayBuffer>;
}

/** Stricter than `URLSearchParams`, which reads many different malformed queries as one. */
export function readStrictPairs(search: string): SignedPair[] | undefined {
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
  const base64url = base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return (signed.methods ? ['v2', ...signed.methods, base64url] : ['v1', base64url]).join('.');
}

export function readSignature(text: string): Signature | undefined {
  const [, methods, base64url] = SIGNATURE_TEXT.exec(text) ?? [];
  if (!base64url) return undefined;
  const bytes = atob(base64url.replaceAll('-', '+').replaceAll('_', '/'));
  return { methods: methods?.split('.'), digest: Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)) };
}

/** Web Crypto compares in constant time, and every secret is tried whichever one fits. */
export async function verify(signed: Signed, digest: Signature['digest'], secrets: string[]): Promise<boolean> {
  const message = toMessage(signed);
  const verdicts = secrets.map(async (secret) =>
    crypto.subtle.verify('HMAC', await importKey(secret), digest, message),
  );
  return (await Promise.all(verdicts)).includes(true);
}

/** JSON keeps the fields apart. The sort is stable, so the values of one key keep their order. */
function toMessage({ origin, path, pairs, methods }: Signed): Uint8Array<ArrayBuffer> {
  const sorted = pairs.toSorted(([a], [b]) => (a < b ? -1 : a > b ? 1 : 0));
  const url = [origin, normalizePath(path), sorted];
  const fields = methods ? ['waymark', 'v2', ...url, methods] : ['waymark', 'v1', ...url];
  return new TextEncoder().encode(JSON.stringify(fields));
}

function importKey(secret: string): Promise<CryptoKey> {
  const algorithm = { name: 'HMAC', hash: 'SHA-256' };
  return crypto.subtle.importKey('raw', new TextEncoder().encode(secret), algorithm, false, ['sign', 'verify']);
}
