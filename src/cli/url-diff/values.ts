/*
 * Rewrites the values in an example URL. The examples stand for every way in which patterns match, but their values
 * are the shortest that fit: `/repos/a/a` would hide that two params have swapped.
 */

import type { Address } from '../../core/match/address.js';
import { matchRoute } from '../../core/match/match.js';
import type { Capture } from '../../core/match/match-pattern.js';
import { hostnameOf } from '../../core/pattern/normalize-host.js';
import { normalizePath } from '../../core/pattern/normalize-path.js';
import type { Route } from '../../core/route/route.js';
import { isWordList } from './parts.js';

/** From the end of the alphabet, since a table is less likely to have `/x` as fixed text than `/a`. */
const LETTERS = 'xyzwvutsrqponmlkjihgfedcba';
const DIGITS = '7894562310';

/** A param as it stands in a URL, not yet decoded. */
export interface ParamSpan {
  name: string;
  component: 'hostname' | 'path';
  from: number;
  text: string;
}

export type Replacement = [value: ParamSpan, newText: string];

/** The values of a route's params in an address, from left to right. Empty if the route doesn't match. */
export function valuesIn(route: Route, address: Address): ParamSpan[] {
  const match = matchRoute(route, address);
  if (!match) return [];
  const valuesAt = (component: ParamSpan['component'], captures: readonly Capture[]): ParamSpan[] =>
    captures
      .filter(({ part }) => part.name)
      .map(({ part, from, to }) => ({ name: part.name, component, from, text: address[component].slice(from, to) }));
  return [...valuesAt('hostname', match.hostCaptures), ...valuesAt('path', match.pathCaptures)];
}

/** The address with other text for some of its values, unless no request could have that address. */
export function withValues(address: Address, changes: Replacement[]): Address | undefined {
  const changed = { hostname: address.hostname, path: address.path };
  for (const [{ component, from, text }, newText] of changes.toReversed()) {
    changed[component] = changed[component].slice(0, from) + newText + changed[component].slice(from + text.length);
  }
  const { hostname, path } = changed;
  return (hostname === address.hostname || isHostname(hostname)) && isPath(path) ? changed : undefined;
}

function isHostname(text: string): boolean {
  return /^[\w-]+(?:\.[\w-]+)*$/.test(text) && hostnameOf(`http://${text}`) === text;
}

/** The check leaves out values that decode to hold a dot segment or an empty one, which no link can have. */
function isPath(text: string): boolean {
  return text[0] === '/' && !/(?:\/|%2F)\.{0,2}%2F|%2F\.{0,2}(?:\/|$)/.test(text) && normalizePath(text) === text;
}

/**
 * The address with a meaningless word of its own in each param, as far as the route allows: for `/:dir/:name`,
 * `/a/a.json` becomes `/x/y.yyyy`. What goes wrong with such a URL goes wrong with most.
 */
export function withOrdinaryValues(route: Route, start: Address): Address {
  const positionsOf = (values: ParamSpan[]) =>
    values.map(({ name, from, text }) => `${name} ${from} ${text.length}`).join();
  const values = valuesIn(route, start);
  const fitted = (address: Address, changes: Replacement[]) => {
    const changed = withValues(address, changes);
    return changed && positionsOf(valuesIn(route, changed)) === positionsOf(values) ? changed : undefined;
  };
  // A param such as `:lang(en|de)` has no other words to take.
  const free = values.filter(({ name }) => !route.params.some((part) => part.name === name && isWordList(part)));
  const atOnce = fitted(
    start,
    free.map((value, at) => [value, rewrite(value.text, at)]),
  );
  if (atOnce) return atOnce;

  // A regex rejects one of those words, so each value gets the first word that fits.
  let address = start;
  const used = new Set<string>();
  for (const value of free) {
    for (const text of new Set([...LETTERS].map((_, choice) => rewrite(value.text, choice)))) {
      const changed = used.has(text) ? undefined : fitted(address, [[value, text]]);
      if (!changed) continue;
      used.add(text);
      address = changed;
      break;
    }
  }
  return address;
}

/** A text with one letter for all its letters, and one digit for all its digits. Escapes and punctuation stay. */
function rewrite(text: string, choice: number): string {
  return text.replace(/%\w\w|[a-z\d]/g, (old) => {
    if (old[0] === '%') return old;
    const characters = DIGITS.includes(old) ? DIGITS : LETTERS;
    return characters.charAt(choice % characters.length);
  });
}
