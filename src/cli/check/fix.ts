/*
 * Finds the line that fixes a route. Each candidate is put into a copy of the table and checked, the smallest first.
 */

import { CONSTRAINED, isOptional, methodRank, NOT_ALLOWED, type Part, type Route, SEGMENT } from '../../extras/core.js';
import { shapeOf } from '../examples/examples.js';
import { type Entry, entriesOf, patternOf, tableFrom, tryTableFrom, writeRoute } from '../table/entries.js';
import { formatAddress } from '../table/follow.js';
import { Comparison, isBroken, type Verdict } from './comparison.js';
import { exampleOf, hasMoved, plainestBy, reachedBy } from './describe.js';
import type { Fix } from './findings.js';

/** A locked route that has broken URLs. */
export interface Damage {
  route: Route;
  /** The route, and after it its old paths. */
  sources: Route[];
  successor: Route | undefined;
  verdicts: Verdict[];
}

export function findFix(damage: Damage, lockedBase: string, comparison: Comparison): Fix {
  const { route, sources, successor } = damage;
  const { base } = comparison.current;
  if (sources.some((source) => withoutBase(patternOf(source), base) === undefined)) {
    return { route: null, line: `base: ${literal(lockedBase)}`, isEnough: false };
  }
  const ownRoutes = (successor && comparison.currentByName.get(successor.name)) ?? [];
  const [own] = entriesOf(ownRoutes);
  const restored = {
    name: own?.name ?? route.name,
    route: writeRoute(route.methods, patternOf(route)),
    was: sources.slice(1).map(patternOf),
  };
  const fixFor = (entry: Entry) => ({ route: own?.name ?? null, line: lineFor(entry, own, base) });

  for (const entry of [...(successor ? smallChanges(damage, successor, ownRoutes.slice(1)) : []), restored]) {
    const fixed = tryFix(entry, damage, comparison);
    if (!fixed) continue;
    const guess = guessIn(fixed.verdicts, fixed.comparison);
    return { ...fixFor(entry), isEnough: true, ...(guess && { guess }) };
  }
  return { ...fixFor(restored), isEnough: false };
}

/** Gives the route its methods back, then its old paths, then its constraints, and at last its path. */
function smallChanges({ route, sources, verdicts }: Damage, successor: Route, oldPaths: Route[]): Entry[] {
  const broken = verdicts.filter(isBroken);
  const lacksMethod = broken.some(({ method }) => methodRank(successor.methods, method) === NOT_ALLOWED);
  const methods = lacksMethod ? [...successor.methods, ...route.methods] : successor.methods;
  const entry = (pattern: string, was: string[]) => ({
    name: successor.name,
    route: writeRoute(methods, pattern),
    was,
  });

  const lost = sources.filter(
    (source) =>
      (source.movedTo || hasMoved(source, successor)) && broken.some(({ before }) => before.first.route === source),
  );
  // An old path whose params have the wrong names makes way for the right one.
  const kept = oldPaths.filter((oldPath) => !lost.some((source) => shapeOf(source) === shapeOf(oldPath)));
  const asToday = oldPaths.map(patternOf);
  const withLost = [...kept.map(patternOf), ...lost.map((source) => withNamesOf(successor, source))];
  const patterns = new Set([patternOf(successor), withConstraintsOf(route, successor)]);
  return [
    ...[...patterns].flatMap((pattern) => [entry(pattern, asToday), entry(pattern, withLost)]),
    entry(withNamesOf(successor, route), asToday),
  ];
}

/** The route's verdicts with the entry in today's table, if that leaves none of its URLs broken and breaks no others. */
function tryFix(
  entry: Entry,
  damage: Damage,
  whole: Comparison,
): { comparison: Comparison; verdicts: Verdict[] } | undefined {
  const { route, sources, successor } = damage;
  const changed = tryTableFrom([entry])?.byName.get(entry.name);
  if (!changed) return undefined;
  // Small tables are much quicker, but any route may bear on a pattern that neither table has.
  const isKnown = [...sources, successor].some((each) => each && shapeOf(each) === shapeOf(changed));
  const names = isKnown ? namesAround(damage, whole) : [...whole.lockedByName.keys(), ...whole.currentByName.keys()];
  const entriesIn = (byName: Map<string, Route[]>) =>
    entriesOf([...new Set(names)].flatMap((name) => byName.get(name) ?? []).sort((a, b) => a.order - b.order));

  const entries = entriesIn(whole.currentByName);
  const table = tryTableFrom(
    successor ? entries.map((each) => (each.name === entry.name ? entry : each)) : [...entries, entry],
  );
  if (!table) return undefined;
  const comparison = new Comparison(tableFrom(entriesIn(whole.lockedByName)), table, whole.trailingSlash);
  const verdicts = comparison.verdictsOn(route.name);
  if (verdicts.some(isBroken)) return undefined;

  // The entry may take another locked route's URLs, or stop serving them.
  const others = new Set(
    (successor ? [...sources, successor] : sources).flatMap((each) =>
      whole.requests.neighbours(each).map(({ name }) => name),
    ),
  );
  others.delete(route.name);
  const breaksAnother = [...others].some(
    (name) => comparison.verdictsOn(name).some(isBroken) && !whole.verdictsOn(name).some(isBroken),
  );
  return breaksAnother ? undefined : { comparison, verdicts };
}

/** The routes of both tables that have a say in where a damaged route's URLs end. */
function namesAround({ sources, successor, verdicts }: Damage, comparison: Comparison): string[] {
  const { requests, successors, currentByName } = comparison;
  const own = [...sources, ...((successor && currentByName.get(successor.name)) ?? [])];
  const met = verdicts.flatMap(({ after }) => [after.first?.route ?? [], reachedBy(after) ?? []].flat());
  const near = new Set([...own.flatMap((route) => requests.neighbours(route)), ...met]);
  // An old path works only where its target isn't shadowed, so the target's neighbours count too.
  const targets = [...near].flatMap(({ movedTo }) => (movedTo ? requests.neighbours(movedTo) : []));
  return [...near, ...targets]
    .flatMap((route) => [route, ...successors.of(route), ...successors.predecessorsOf(route)])
    .map(({ name }) => name);
}

/** An example of a redirect that doesn't pass each param on under its own name. Only a person can say that it is right. */
function guessIn(verdicts: Verdict[], comparison: Comparison): Fix['guess'] {
  const guesses = verdicts.filter(({ isOrdinary, before, after }) => {
    const isRedirected = after.status === 200 && after.first.route.movedTo === after.last.route;
    return (
      isOrdinary &&
      isRedirected &&
      Object.entries(before.last.params).some(([key, value]) => value && after.last.params[key] !== value)
    );
  });
  const [verdict] = plainestBy(guesses, () => '');
  if (verdict?.after.status !== 200) return undefined;
  const { route, address } = verdict.after.last;
  return { from: exampleOf(verdict, comparison).url, to: route.host ? formatAddress(address) : address.path };
}

/** What to write in the table: the keys that change, or the whole entry if the table has none. */
function lineFor(entry: Entry, own: Entry | undefined, base: string): string {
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
function withNamesOf(successor: Route, source: Route): string {
  const names = new Map<string, string>();
  // From `/users/:id/posts/:post` to `/posts/:id`, the text before the last param says more than its name does.
  const [oldLast, newLast] = [source.keys.at(-1), successor.keys.at(-1)];
  const word = wordBeforeLastParam(source);
  if (oldLast && newLast && !successor.keys.includes(oldLast) && word && word === wordBeforeLastParam(successor)) {
    names.set(newLast, `_${newLast}`).set(oldLast, newLast);
  }

  const spare = source.keys.filter((key) => !names.has(key) && !successor.keys.includes(key));
  const wanted = successor.groups.filter(({ name }) => !names.has(name) && !source.keys.includes(name));
  const needed: Part[] = wanted.length > spare.length ? wanted.filter((group) => !isOptional(group)) : wanted;
  for (const [at, key] of spare.entries()) names.set(key, needed[at]?.name ?? key);

  return patternOf(source).replace(/:([\w$]+(?:-[\w$]+)*)/g, (whole, text: string) => {
    // A name may hold a hyphen, or be followed by one.
    const key = source.keys.find((each) => `${text}-`.startsWith(`${each}-`)) ?? '';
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
function withConstraintsOf(old: Route, successor: Route): string {
  return successor.groups.reduce((pattern, { kind, name, source }, at) => {
    const before =
      old.groups.find((group) => group.name === name) ?? (old.keys.length === successor.keys.length && old.groups[at]);
    if (kind !== CONSTRAINED || !before) return pattern;
    return pattern.replace(`:${name}(${source})`, () =>
      before.kind === SEGMENT ? `:${name}` : `:${name}(${before.source})`,
    );
  }, patternOf(successor));
}

/** A whole route or pattern as a table with this base writes it, if it can. */
export function withoutBase(text: string, base: string): string | undefined {
  const [, start, path] = /^((?:[A-Z|-]+ )?(?:\/\/(?:\\.|[^\\/])+?(?=\{?\/))?)(.*)$/s.exec(text)!;
  const rest = path!.slice(base.length);
  return path!.startsWith(base) && /^$|^[/{]/.test(rest) ? start + (rest || '/') : undefined;
}

export function literal(text: string): string {
  return `'${JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'")}'`;
}
