/*
 * Writes patterns and entries as they would stand in the user's table.
 */

import { isOptional, type Part } from '../../core/pattern/part.js';
import { accepts } from '../../core/pattern/regexp.js';
import type { Route } from '../../core/route/route.js';
import { patternOf, type TableEntry } from '../table/entries.js';
import { UrlSampler } from './examples/url-sampler.js';

/** What to write in the table: the keys that change, or the whole entry if the table has none. */
export function lineFor(entry: TableEntry, own: TableEntry | undefined, base: string): string {
  const write = (text: string) => literal(withoutBase(text, base) ?? text);
  const route = `route: ${write(entry.route)}`;
  const was = `was: [${entry.was.map(write).join(', ')}]`;
  if (!own) {
    const name = /^[a-z_$][\w$]*$/i.test(entry.name) ? entry.name : literal(entry.name);
    return `${name}: ${entry.was.length > 0 ? `{ ${route}, ${was} }` : write(entry.route)}`;
  }
  if (entry.was.join() === own.was.join()) return route;
  return entry.route === own.route ? was : `${route}, ${was}`;
}

/** A locked pattern with today's names for its params, since a redirect passes them by name. */
export function withNamesOf(successor: Route, source: Route): string {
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
  const wanted = successor.params.filter(({ name }) => !names.has(name) && !source.paramNames.includes(name));
  const needed = wanted.length > unmatched.length ? wanted.filter((part) => !isOptional(part)) : wanted;
  for (const [at, key] of unmatched.entries()) names.set(key, needed[at]?.name ?? key);

  return patternOf(source).replace(/:([\w$]+(?:-[\w$]+)*)/g, (whole, text: string) => {
    // A name may hold a hyphen, or be followed by one.
    const key = source.paramNames.find((each) => `${text}-`.startsWith(`${each}-`)) ?? '';
    const name = names.get(key);
    return name && !/^\d/.test(name) ? `:${name}${text.slice(key.length)}` : whole;
  });
}

/** The fixed segment in front of a path's last param: `posts` in `/users/:id/posts/:post`. */
function wordBeforeLastParam({ path }: Route): string | undefined {
  const at = path.findLastIndex(({ name }) => name);
  const previous = path[at - 1];
  return previous && !previous.name ? previous.prefix.split('/').at(-1) : undefined;
}

/** Today's pattern, with the locked regex back in each param that now takes less. */
export function withConstraintsOf(old: Route, successor: Route): string {
  return successor.params.reduce((pattern, part, at) => {
    const { kind, name, source } = part;
    const before =
      old.params.find((each) => each.name === name) ??
      (old.paramNames.length === successor.paramNames.length && old.params[at]);
    if (kind !== 'constrained' || !before || !takesLess(part, before)) return pattern;
    return pattern.replace(`:${name}(${source})`, () =>
      before.kind === 'segment' ? `:${name}` : `:${name}(${before.source})`,
    );
  }, patternOf(successor));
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
