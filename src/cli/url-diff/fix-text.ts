/*
 * Writes patterns and entries as they would stand in the user's table.
 */

import { isOptional } from '../../core/pattern/part.js';
import type { Route } from '../../core/route/route.js';
import { patternOf, type TableEntry } from '../table/entries.js';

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
    // If the old path has today's name for another param, that one steps aside.
    names.set(newLast, `_${newLast}`);
  }

  const spare = source.paramNames.filter((key) => !names.has(key) && !successor.paramNames.includes(key));
  const wanted = successor.params.filter(({ name }) => !names.has(name) && !source.paramNames.includes(name));
  const needed = wanted.length > spare.length ? wanted.filter((part) => !isOptional(part)) : wanted;
  for (const [at, key] of spare.entries()) names.set(key, needed[at]?.name ?? key);

  return patternOf(source).replace(/:([\w$]+(?:-[\w$]+)*)/g, (whole, text: string) => {
    // A name may hold a hyphen, or be followed by one.
    const key = source.paramNames.find((each) => `${text}-`.startsWith(`${each}-`)) ?? '';
    const name = names.get(key);
    return name && !/^\d/.test(name) ? `:${name}${text.slice(key.length)}` : whole;
  });
}

function wordBeforeLastParam({ path }: Route): string | undefined {
  const at = path.findLastIndex(({ name }) => name);
  const previous = path[at - 1];
  return previous && !previous.name ? previous.prefix.split('/').at(-1) : undefined;
}

/** Today's pattern with the regexes that its params had. */
export function withConstraintsOf(old: Route, successor: Route): string {
  return successor.params.reduce((pattern, { kind, name, source }, at) => {
    const before =
      old.params.find((part) => part.name === name) ??
      (old.paramNames.length === successor.paramNames.length && old.params[at]);
    if (kind !== 'constrained' || !before) return pattern;
    return pattern.replace(`:${name}(${source})`, () =>
      before.kind === 'segment' ? `:${name}` : `:${name}(${before.source})`,
    );
  }, patternOf(successor));
}

const METHODS_AND_HOST = /^(?:[A-Z|-]+ )?(?:\/\/(?:\\.|[^\\/])+?(?=\{?\/))?/s;

/** A whole route or pattern as a table with this base writes it, if it can. */
export function withoutBase(text: string, base: string): string | undefined {
  const start = METHODS_AND_HOST.exec(text)?.[0] ?? '';
  const rest = text.slice(start.length + base.length);
  return text.startsWith(base, start.length) && /^$|^[/{]/.test(rest) ? start + (rest || '/') : undefined;
}

export function literal(text: string): string {
  return `'${JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'")}'`;
}
