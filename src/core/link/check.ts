/*
 * The guarantee that a link comes back. A link is written, and then read as a request would be read. It must reach its
 * own route, with the values that went in.
 */

import { showValue } from '../errors/describe.js';
import { type Address, isTooLong, MAX_PATH_LENGTH } from '../match/address.js';
import type { Params } from '../match/params.js';
import { isHostname } from '../pattern/normalize-host.js';
import { quote, routeError } from '../route/route.js';
import { fill, type LinkValue, valueProblem } from './fill.js';
import type { LinkRoute, LinkTable } from './link-table.js';

export interface LinkDraft<R = LinkRoute> {
  readonly route: R;
  readonly values: readonly LinkValue[];
  /** Where a link to a route without a host will be followed. It is empty if that is unknown. */
  readonly hostname: string;
  readonly allowShadowed: boolean;
}

type LinkCheck = { kind: 'comes-back' } | { kind: 'shadowed'; by: LinkRoute } | { kind: 'bad-param' };

/** The address of a link. It throws `bad-param` or `shadowed` unless the link comes back. */
export function checkedAddress<R extends LinkRoute>(table: LinkTable<R>, link: LinkDraft<R>): Address {
  const short = write(link, false);
  const shortCheck = checkLink(table, link, short);
  if (shortCheck.kind === 'comes-back') return short;
  // Optional text can set a link apart: `/:page{.html}?` reaches `about` as `/about.html`, where `/about` is taken.
  const long = write(link, true);
  const longCheck = checkLink(table, link, long);
  if (longCheck.kind === 'comes-back') return long;

  const shadowed = [longCheck, shortCheck].find((check) => check.kind === 'shadowed');
  if (!shadowed) throw routeError('bad-param', link.route, whyNot(table, link, short));
  const problem = `the link ${show(link, short)} leads to ${quote(shadowed.by)}. Use another value, or pass { allowShadowed: true }`;
  throw routeError('shadowed', link.route, problem);
}

function write({ route, values, hostname }: LinkDraft, withOptionalText: boolean): Address {
  return {
    hostname: route.host ? fill(route.host, values, withOptionalText) : hostname,
    path: fill(route.path, values, withOptionalText) || '/',
  };
}

function checkLink<R extends LinkRoute>(table: LinkTable<R>, link: LinkDraft<R>, address: Address): LinkCheck {
  const followed = isTooLong(address) ? undefined : table.follow(link.route, address);
  if (!followed || !givesValuesBack(followed.params, link.values)) return { kind: 'bad-param' };
  return followed.shadowedBy && !link.allowShadowed
    ? { kind: 'shadowed', by: followed.shadowedBy }
    : { kind: 'comes-back' };
}

function givesValuesBack(params: Params, values: readonly LinkValue[]): boolean {
  for (const name of Object.keys(params)) {
    // A bare `:name*` that is left out reads as empty, which is as good as absent.
    if (params[name] !== '' && !values.some((value) => value.name === name)) return false;
  }
  return values.every(({ name, text }) => params[name] === text);
}

/** What is wrong with the values of a link that would not give them back, and what to do. */
function whyNot<R extends LinkRoute>(table: LinkTable<R>, link: LinkDraft<R>, address: Address): string {
  const { route, values } = link;
  for (const part of route.params) {
    const text = values.find(({ name }) => name === part.name)?.text;
    const problem = text === undefined ? undefined : valueProblem(route, part, text);
    if (problem) return problem;
  }
  if (isTooLong(address)) return `its path would be over ${MAX_PATH_LENGTH} characters. Pass shorter values`;
  if (route.host && !isHostname(address.hostname)) {
    return `${showValue(address.hostname)} is no hostname. Pass ASCII letters in lower case, digits and hyphens`;
  }
  const dots = values.find(({ text }) => /(?:^|\/)\.\.?(?:\/|$)/.test(text));
  if (dots)
    return `param "${dots.name}" is ${showValue(dots.text)}, and a URL can't hold "." or ".." as a segment. Pass another value`;

  const params = table.follow(route, address)?.params;
  const outcome = params ? `would arrive with the params ${JSON.stringify(params)}` : 'would not reach it';
  return `the link ${show(link, address)} ${outcome}. Pass values that can't be taken for the text or the params beside them`;
}

function show({ route }: LinkDraft, { hostname, path }: Address): string {
  return route.host ? `//${hostname}${path}` : path;
}
