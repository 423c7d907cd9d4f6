/*
 * The guarantee that a link comes back. A link is written, and then read as a request would be read. It must reach its
 * own route, with the values that went in.
 */

import { showValue } from '../errors/describe.js';
import { type Address, isTooLong, MAX_PATH_LENGTH } from '../match/address.js';
import type { Params } from '../match/params.js';
import { isHostname } from '../pattern/normalize-host.js';
import { isOptional } from '../pattern/part.js';
import { quote, routeError } from '../route/route.js';
import { fill, type LinkValue, valueProblem } from './fill.js';
import type { LinkRoute, LinkTable } from './link-table.js';

export interface LinkDraft<R = LinkRoute> {
  readonly route: R;
  readonly values: readonly LinkValue[];
  /** Where a link to a route without a host will be followed. It is empty if that is unknown. */
  readonly hostname: string;
}

const WITHOUT_AND_WITH = [false, true];

type LinkCheck = { kind: 'comes-back' } | { kind: 'shadowed'; by: LinkRoute } | { kind: 'bad-param' };

/**
 * The shortest address of a link that comes back. It throws `bad-param` or `shadowed` if none does.
 *
 * What may be left out can set a link apart: `/:page{.html}?` reaches `about` as `/about.html` where `/about` is taken, and
 * `/:lang(en|de)?/:page?` reaches the page `de` only with its default written, as `/en/de`.
 */
export function checkedAddress<R extends LinkRoute>(
  table: LinkTable<R>,
  link: LinkDraft<R>,
  allowShadowed?: boolean,
): Address {
  let shadowed: { address: Address; by: LinkRoute } | undefined;
  for (const values of choicesOfValues(link)) {
    for (const withOptionalText of WITHOUT_AND_WITH) {
      const address = write(link, values, withOptionalText);
      const check = checkLink(table, link, address);
      if (check.kind === 'comes-back') return address;
      if (check.kind === 'bad-param') continue;
      // A link that spells out a default may still come back, as it did before there was one.
      if (allowShadowed && !link.route.defaults) return address;
      shadowed ??= { address, by: check.by };
    }
  }
  if (!shadowed) throw routeError('bad-param', link.route, whyNot(table, link, write(link, link.values, false)));
  if (allowShadowed) return shadowed.address;
  const problem = `the link ${show(link, shadowed.address)} leads to ${quote(shadowed.by)}. Use another value, or pass { allowShadowed: true }`;
  throw routeError('shadowed', link.route, problem);
}

/** Every address that `checkedAddress` might try for a link. */
export function waysToWrite(link: LinkDraft): Address[] {
  const addresses = choicesOfValues(link).flatMap((values) =>
    WITHOUT_AND_WITH.map((withOptionalText) => write(link, values, withOptionalText)),
  );
  return [...new Map(addresses.map((address) => [address.hostname + address.path, address])).values()];
}

/** A link's values, less each choice of the optional ones that are at their default. The first leaves them all out. */
function choicesOfValues({ route, values }: LinkDraft): (readonly LinkValue[])[] {
  let choices = [values];
  if (!route.defaults) return choices;
  for (const value of values) {
    const isAtDefault = value.text === route.defaults.get(value.name);
    if (!isAtDefault || !route.params.some((part) => part.name === value.name && isOptional(part))) continue;
    choices = [...choices.map((choice) => choice.filter((other) => other !== value)), ...choices];
  }
  return choices;
}

function write({ route, hostname }: LinkDraft, values: readonly LinkValue[], withOptionalText: boolean): Address {
  return {
    hostname: route.host ? fill(route.host, values, withOptionalText) : hostname,
    path: fill(route.path, values, withOptionalText) || '/',
  };
}

function checkLink<R extends LinkRoute>(table: LinkTable<R>, link: LinkDraft<R>, address: Address): LinkCheck {
  const followed = isTooLong(address) ? undefined : table.follow(link.route, address);
  if (!followed || !givesValuesBack(followed.params, link.values)) return { kind: 'bad-param' };
  return followed.shadowedBy ? { kind: 'shadowed', by: followed.shadowedBy } : { kind: 'comes-back' };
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
