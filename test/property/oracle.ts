/*
 * What the guarantees say, with no index: a scan over the runtime's own URLPatterns. It shares no code with waymark.
 */

import { PLAIN, STAR, writePattern } from './arbitraries.ts';

const isUnreserved = (character) => /[\w.~-]/.test(character);

/** RFC 3986, 6.2.2, after the URL parser. An escape that follows a stray `%` stays, lest a new one be made of them. */
export function normalPath(path) {
  // The query keeps the parser from trimming spaces. Parsers disagree about `^`, `|` and dot segments, so not those.
  const parsed = path
    .split(/[/\\]/)
    .map((segment) => new URL(`http://host/-${segment.replaceAll('|', '\0|')}?`).pathname.slice(2))
    .map((segment) => segment.replace(/%00(?:\||%7C)/g, '|').replaceAll('^', '%5E'))
    .map((segment) =>
      segment.replace(/%[\da-f]{2}/gi, (sequence, at) => {
        if (/%[\da-f]?$/i.test(segment.slice(0, at))) return sequence;
        const character = String.fromCharCode(Number.parseInt(sequence.slice(1), 16));
        return isUnreserved(character) ? character : sequence.toUpperCase();
      }),
    );
  const kept = [];
  for (const [at, segment] of parsed.slice(1).entries()) {
    if (segment === '..') kept.pop();
    if (segment !== '.' && segment !== '..') kept.push(segment);
    else if (at === parsed.length - 2) kept.push('');
  }
  return `/${kept.join('/')}`;
}

const normalText = (text) => normalPath(`/-${text}-`).slice(2, -1);

/** The routes that match, the winner first, each with its `groups` and its `rank`. Those that truly tie have one rank. */
export function createScan(routes) {
  const patterns = routes.map(
    ({ host, pieces }) => new URLPattern({ hostname: host || '*', pathname: writePattern(pieces, normalText) }),
  );
  return (asked, path, method) =>
    routes
      .flatMap((route, at) => {
        const hostname = asked.replace(/\.$/, '').toLowerCase();
        const exec = (pathname) =>
          patterns[at].exec(pathname ? `http://${hostname}${pathname}` : { hostname, pathname });
        const result = exec(path) ?? (path === '/' ? exec('') : null);
        const methodRank = [method, method === 'HEAD' && 'GET', '*'].findIndex((name) => route.methods.includes(name));
        if (!result || methodRank < 0) return [];
        const groups = { ...(route.host && result.hostname.groups), ...result.pathname.groups };
        const placed = place(route.pieces, result.pathname.groups, result.pathname.input, 0);
        const leftOut = +(placed.includes(LEFT_OUT) || Object.values(groups).includes(undefined));
        const segments = hostRank(route.host, hostname) + pathRank(placed, path);
        const characters = [...hostCharacters(route.host, hostname), ...pathCharacters(placed, path)];
        const present = Object.entries(groups).filter(([, value]) => value !== undefined);
        return [{ route, groups: present, segments, characters, tieBreak: `${methodRank}${leftOut}` }];
      })
      .map((match, _, all) => {
        const isBeaten = all.some((other) => other.segments === match.segments && beatsByCharacters(other, match));
        return { ...match, rank: match.segments + +isBeaten + match.tieBreak };
      })
      .sort((a, b) => (a.rank < b.rank ? -1 : +(a.rank > b.rank)));
}

function beatsByCharacters({ characters: ours }, { characters: theirs }) {
  return ours.some((kind, at) => kind < theirs[at]) && !ours.some((kind, at) => kind > theirs[at]);
}

const [LITERAL, MIXED, PARAM, WILDCARD] = [0, 1, 2, 3];

function hostRank(host, hostname) {
  if (!host) return '9';
  const labels = host.split('.');
  const extra = Array(hostname.split('.').length - labels.length).fill('*');
  const kindOf = (label) =>
    label === '*' ? WILDCARD : /\(|.:|\{/.test(label) ? MIXED : label[0] === ':' ? PARAM : LITERAL;
  return [...extra, ...labels].map(kindOf).join('');
}

function pathRank(placed, path) {
  let start = 0;
  return path
    .split('/')
    .map((segment) => {
      const [from, to] = [start, start + segment.length];
      start = to + 1;
      const touching = placed.filter((group) => group.from <= to && group.to >= from);
      if (touching.length === 0) return LITERAL;
      const [{ piece, ...span }] = touching;
      if (touching.length > 1 || span.from > from || span.to < to) return MIXED;
      if (piece.regex === PLAIN) return /[+*]/.test(piece.modifier) ? WILDCARD : PARAM;
      return piece.regex === STAR ? WILDCARD : MIXED;
    })
    .join('');
}

/** How each character of the path was matched, less the slashes. */
function pathCharacters(placed, path) {
  return [...path].flatMap((character, at) => {
    const { piece } = placed.find(({ from, to }) => from <= at && at < to) ?? {};
    if (character === '/') return [];
    if (!piece) return LITERAL;
    if (piece.regex === PLAIN) return /[+*]/.test(piece.modifier) ? WILDCARD : PARAM;
    return piece.regex === STAR ? WILDCARD : MIXED;
  });
}

/** The same for a host. A label of these tables has at most one param, at its end. */
function hostCharacters(host, hostname) {
  if (!host) return [];
  const labels = hostname.split('.');
  const patterns = [...Array(labels.length - host.split('.').length).fill('*'), ...host.split('.')];
  return labels.flatMap((label, position) => {
    const pattern = patterns[position];
    const kind = pattern === '*' ? WILDCARD : pattern.includes('(') ? MIXED : PARAM;
    const [text] = pattern.split(/[:*]/);
    return [...label].map((_, at) => (at < text.length ? LITERAL : kind));
  });
}

const LEFT_OUT = {};

/** Where each group lies in the path. URLPattern doesn't say, so the pieces are laid out until they make it up. */
function place([piece, ...rest], groups, path, at) {
  if (!piece) return at === path.length ? [] : undefined;
  const prefix = normalText(piece.prefix);
  if (piece.name) {
    const value = groups[piece.name];
    if (value === undefined) return place(rest, groups, path, at);
    const text = prefix + value + piece.suffix;
    const later = path.startsWith(text, at) && place(rest, groups, path, at + text.length);
    return later ? [{ piece, from: at + prefix.length, to: at + prefix.length + value.length }, ...later] : undefined;
  }
  const again = /[+*]/.test(piece.modifier) ? [{ ...piece, modifier: '*', isPresent: true }, ...rest] : rest;
  const present = path.startsWith(prefix, at) && place(again, groups, path, at + prefix.length);
  if (present || !/[?*]/.test(piece.modifier)) return present || undefined;
  return place(rest, groups, path, at)?.concat(piece.isPresent ? [] : LEFT_OUT);
}

/** The params of a match, or `undefined` where the request gets a 400. */
export function decode({ route, groups }) {
  const params = {};
  for (const [name, raw] of groups) {
    const { regex, modifier = '' } = route.pieces.find((piece) => piece.name === name) ?? { regex: PLAIN };
    try {
      params[name] = decodeURIComponent(raw);
    } catch {
      return undefined;
    }
    const takesPaths = regex !== PLAIN && new RegExp(`^(?:${regex})$`).test(raw.replaceAll('%2F', '/'));
    const hasDots = params[name].split('/').some((segment) => segment === '.' || segment === '..');
    if (hasDots && (takesPaths || /[+*]/.test(modifier))) return undefined;
  }
  return params;
}
