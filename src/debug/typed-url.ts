/*
 * Reads a path or URL as people type and paste it.
 *
 *   widgets/3, robots.txt          a path at the base
 *   localhost:8787/widgets/3       http://localhost:8787/widgets/3
 *   acme.example.com/widgets/3     https://acme.example.com/widgets/3
 */

import { withLeadingSlash } from '../core/match/address.js';

const SCHEME = /^([a-z][a-z+]*):\/\//i;

/** `localhost`, an IP address, or any name with a port. */
const LOCAL_HOST = /^(?:(?:[\w-]+\.)*localhost|\d+(?:\.\d+){3}|\[[\da-f:.]+\](?::\d+)?|[\w.-]+:\d+)(?=[/?#]|$)/i;

/** A domain name needs a slash after it, since `example.com` alone looks just like `robots.txt`. All that is not ASCII counts as a letter. */
const DOMAIN_NAME = /^(?:[\w\x80-\uffff-]+\.)+[a-z\x80-\uffff][a-z\d\x80-\uffff-]+\//i;

/** The web URL that a text stands for, as a browser would send it, or `undefined` if it is not valid. */
export function readTypedUrl(typed: string, base: URL): URL | undefined {
  const text = withOrigin(typed.trim(), base);
  return URL.canParse(text) ? new URL(text) : undefined;
}

function withOrigin(typed: string, base: URL): string {
  // A WebSocket starts as an HTTP request.
  if (SCHEME.test(typed)) return typed.replace(SCHEME, /^(?:http|ws):/i.test(typed) ? 'http://' : 'https://');
  if (typed.split(/[/?#]/, 1)[0] === base.host) return `${base.protocol}//${typed}`;
  if (LOCAL_HOST.test(typed)) return `http://${typed}`;
  if (DOMAIN_NAME.test(typed)) return `https://${typed}`;
  return base.origin + withLeadingSlash(typed);
}
