/*
 * Writes patterns and entries as they would stand in the user's table.
 */

import { isOptional, type Part } from '../../core/pattern/part.js';
import { accepts } from '../../core/pattern/regexp.js';
import type { Route } from '../../core/route/route.js';
import { type FlatEntry, wholePatternOf } from '../table/entries.js';
import { UrlSampler } from './examples/url-sampler.js';

/** What to write in the table: the keys that change, or the whole entry if the table has none. */
export function lineFor(entry: FlatEntry, own: FlatEntry | undefined, base: string): string {
  const write = (text: string) => literal(withoutBase(text, base) ?? text);
  const keysOf = (each: FlatEntry) => [
    `route: ${write(each.route)}`,
    `translations: ${objectLiteral(each.translations ?? {}, write)}`,
    `was: [${each.was.map(write).join(', ')}]`,
  ];
  const unchanged = own ? keysOf(own) : ['translations: {}', 'was: []'];
  const changed = keysOf(entry).filter((key) => !unchanged.includes(key));
  if (own) return changed.join(', ') || `route: ${write(entry.route)}`;
  return `${keyLiteral(entry.name)}: ${changed.length > 1 ? `{ ${changed.join(', ')} }` : write(entry.route)}`;
}

/** A locked pattern with today's names for its params, since a redirect passes them by name. */
export function withNamesOf(successor: Route, source: Route): string {
  const names = newParamNames(successor, source);
  return wholePatternOf(source).replace(/:([\w$]+(?:-[\w$]+)*)/g, (whole, text: string) => {
    // A name may hold a hyphen, or be followed by one.
    const key = source.paramNames.find((each) => `${text}-`.startsWith(`${each}-`)) ?? '';
    const name = names.get(key);
    return name && !/^\d/.test(name) ? `:${name}${text.slice(key.length)}` : whole;
  });
}

/** A guess at today's name for each locked param that was renamed. */
function newParamNames(successor: Route, source: Route): Map<string, string> {
  const names = new Map<string, string>();
  // From `/users/:id/posts/:post` to `/posts/:id`, the text before the last param says more than its name does.
  const [oldLast, newLast] = [source.paramNames.at(-1), successor.paramNames.at(-1)];
  const word = wordBeforeLastParam(source);
  const isAnchored = word && word === wordBeforeLastParam(successor);
  if (isAnchored && oldLast && newLast && !successor.paramNames.includes(oldLast)) {
    names.set(oldLast, newLast);
    // If the old path has today's name for another param, that one gets an underscore.
    names.set(newLast, `_${newLast}`);
  }

  const unmatched = source.paramNames.filter((key) => !names.has(key) && !successor.paramNames.includes(key));
  // An old path may lack a param that has a default, unless it has one that looks just like it.
  const canBeLeftOut = (part: Part) =>
    successor.defaults?.has(part.name) &&
    !source.params.some((old) => unmatched.includes(old.name) && old.source === part.source);
  const wanted = successor.params.filter(
    (part) => !names.has(part.name) && !source.paramNames.includes(part.name) && !canBeLeftOut(part),
  );
  const isRequired = (part: Part) => !isOptional(part) && !successor.defaults?.has(part.name);
  const needed = wanted.length > unmatched.length ? wanted.filter(isRequired) : wanted;
  for (const [at, key] of unmatched.entries()) names.set(key, needed[at]?.name ?? key);
  return names;
}

/** The fixed segment in front of a path's last param: `posts` in `/users/:id/posts/:post`. */
function wordBeforeLastParam({ path }: Route): string | undefined {
  const at = path.findLastIndex(({ name }) => name);
  const previous = path[at - 1];
  return previous && !previous.name ? previous.prefix.split('/').at(-1) : undefined;
}

/** One of today's patterns of a route, with the locked regex back in each param that now takes less. */
export function withConstraintsOf(old: Route, successor: Route, todaysPattern: string): string {
  const names = newParamNames(successor, old);
  return successor.params.reduce((pattern, part) => {
    const { kind, name, source } = part;
    const before = old.params.find((each) => (names.get(each.name) ?? each.name) === name);
    if (kind !== 'constrained' || !before || !takesLess(part, before)) return pattern;
    return pattern.replace(`:${name}(${source})`, () =>
      before.kind === 'segment' ? `:${name}` : `:${name}(${before.source})`,
    );
  }, todaysPattern);
}

/** Whether a param rejects some value that another one takes. */
function takesLess(part: Part, other: Part): boolean {
  if (part.source === other.source) return false;
  const alone = (each: Part) => ({ host: undefined, path: [{ ...each, prefix: '/', suffix: '', modifier: '' }] });
  const { addresses } = new UrlSampler([alone(part), alone(other)]).of(alone(other));
  return addresses.some(({ path }) => accepts(other, path.slice(1)) && !accepts(part, path.slice(1)));
}

const METHODS_AND_HOST = /^(?:[A-Z|-]+ )?(?:\/\/(?:\\.|[^\\/])+?(?=\{?\/))?/s;

/** A whole route or pattern as a table with this base writes it, if it can. */
export function withoutBase(text: string, base: string): string | undefined {
  const start = METHODS_AND_HOST.exec(text)?.[0] ?? '';
  const rest = text.slice(start.length + base.length);
  return text.startsWith(base, start.length) && /^$|^[/{]/.test(rest) ? start + (rest || '/') : undefined;
}

/** A string as TypeScript writes it, in single quotes. */
export function literal(text: string): string {
  return `'${JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'")}'`;
}

/** An object of strings as TypeScript writes it: `{ de: '/ueber-uns' }`. */
export function objectLiteral(record: Readonly<Record<string, string>>, write = literal): string {
  const pairs = Object.entries(record).map(([key, text]) => `${keyLiteral(key)}: ${write(text)}`);
  return pairs.length > 0 ? `{ ${pairs.sort().join(', ')} }` : '{}';
}

function keyLiteral(key: string): string {
  return /^[a-z_$][\w$]*$/i.test(key) ? key : literal(key);
}
