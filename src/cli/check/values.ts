/*
 * Rewrites the values in an example URL. The examples stand for every way in which patterns match, but their values
 * are the shortest that fit: `/repos/a/a` would hide that two params have swapped.
 */

import {
  type Address,
  capturesOf,
  normalHostname,
  normalPath,
  type Route,
  search,
  type Table,
  TEXT,
} from '../../extras/core.js';

/** From the end of the alphabet, since a table is less likely to have `/x` as fixed text than `/a`. */
const LETTERS = [...'xyzwvutsrqponmlkjihgfedcba'];
const DIGITS = [...'7894562310'];

/** A param as it stands in a URL, not yet decoded. */
export interface Value {
  name: string;
  place: 'hostname' | 'path';
  from: number;
  text: string;
}

/** The values of a route's params in an address, from left to right. Empty if the route doesn't match. */
export function valuesIn(table: Table, route: Route, address: Address): Value[] {
  const captures = capturesOf(search(table, address, route)?.last).filter(({ part }) => part?.kind !== TEXT);
  return route.keys.flatMap((name, at) => {
    const capture = captures[at];
    if (!capture || capture.from < 0 || !capture.text) return [];
    const { text, from, to } = capture;
    return { name, place: text === address.path ? 'path' : 'hostname', from, text: text.slice(from, to) };
  });
}

/** The address with other text for some of its values, unless no request could have that address. */
export function withValues(address: Address, changes: [Value, string][]): Address | undefined {
  const changed = { hostname: address.hostname, path: address.path };
  for (const [{ place, from, text }, newText] of changes.toReversed()) {
    changed[place] = changed[place].slice(0, from) + newText + changed[place].slice(from + text.length);
  }
  const { hostname, path } = changed;
  const isHost = /^[\w-]+(?:\.[\w-]+)*$/.test(hostname) && normalHostname(`http://${hostname}`) === hostname;
  // The check leaves out values that decode to hold a dot segment or an empty one.
  const isPath = path[0] === '/' && normalPath(path) === path && !/(?:\/|%2F)\.{0,2}%2F|%2F\.{0,2}(?:\/|$)/.test(path);
  return isHost && isPath ? changed : undefined;
}

/**
 * The address with a meaningless word of its own in each param, as far as the route allows: for `/:dir/:name`,
 * `/a/a.json` becomes `/x/y.yyyy`. What goes wrong with such a URL goes wrong with most.
 */
export function withOrdinaryValues(table: Table, route: Route, start: Address): Address {
  const layoutOf = (address: Address) =>
    valuesIn(table, route, address)
      .map(({ name, from, text }) => [name, from, text.length])
      .join();
  const layout = layoutOf(start);
  const used = new Set<string>();
  let address = start;
  for (const value of valuesIn(table, route, start)) {
    for (const [at, letter] of LETTERS.entries()) {
      const digit = DIGITS[at % DIGITS.length] ?? '';
      const text = value.text.replace(/%\w\w|[a-z\d]/g, (old) =>
        old[0] === '%' ? old : /\d/.test(old) ? digit : letter,
      );
      const rewritten = used.has(text) ? undefined : withValues(address, [[value, text]]);
      if (!rewritten || layoutOf(rewritten) !== layout) continue;
      used.add(text);
      address = rewritten;
      break;
    }
  }
  return address;
}
