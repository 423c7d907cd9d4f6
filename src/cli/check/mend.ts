/*
 * Finds the line that mends a route. Each candidate is put into a copy of the table and tried, the smallest first.
 */

import {
  CONSTRAINED,
  isOptional,
  methodRank,
  NOT_ALLOWED,
  type Route,
  RouteError,
  SEGMENT,
} from '../../extras/core.js';
import { shapeOf } from '../examples/examples.js';
import type { Lock } from '../lock/format.js';
import { type Entry, entriesOf, patternOf, spellRoute, tableFrom } from '../table/entries.js';
import { Heirs } from './heirs.js';
import { Requests, type Served } from './requests.js';
import { hasMoved, judge, type Today, type Verdict } from './verdict.js';

export interface Mend {
  /** The name of the route that takes the line, or `null` if it goes into `defineRoutes` itself. */
  route: string | null;
  line: string;
  /** False if the line alone was not seen to be enough, as when another route now has the path. */
  isEnough: boolean;
}

export interface Damage {
  /** The locked route, and after it its old paths. */
  sources: Route[];
  heir: Route | undefined;
  /** All that were tried for it, since a mend must not break those that arrive. */
  verdicts: Verdict[];
  /** Today's entries that bear on them. */
  entries: Entry[];
  /** The locked routes that share URLs with it, and itself. */
  neighbours: Route[];
}

export function findMend(damage: Damage, lock: Lock, today: Today): Mend {
  const { sources, heir, entries } = damage;
  const { base } = today.table;
  const [route, ...oldPaths] = sources as [Route, ...Route[]];
  if (sources.some((source) => withoutBase(patternOf(source), base) === undefined)) {
    return { route: null, line: `base: ${literal(lock.base)}`, isEnough: false };
  }
  const own = entries.find(({ name }) => name === heir?.name);
  const restored = {
    name: own?.name ?? route.name,
    route: spellRoute(route.methods, patternOf(route)),
    was: oldPaths.map(patternOf),
  };
  const mended = [...(heir ? smallChanges(damage, heir, own!) : []), restored].find((entry) =>
    mends(entry, damage, lock, today),
  );
  const entry = mended ?? restored;

  const spell = (text: string) => literal(withoutBase(text, base)!);
  const keys = [
    entry.route !== own?.route && `route: ${spell(entry.route)}`,
    `${entry.was}` !== `${own?.was ?? ''}` && `was: [${entry.was.map(spell).join(', ')}]`,
  ].filter(Boolean);
  const name = /^[a-z_$][\w$]*$/i.test(entry.name) ? entry.name : literal(entry.name);
  const whole = `${name}: ${keys.length > 1 ? `{ ${keys.join(', ')} }` : spell(entry.route)}`;
  const line = own ? keys.join(', ') || `route: ${spell(entry.route)}` : whole;
  return { route: own?.name ?? null, line, isEnough: !!mended };
}

/** Gives the route its methods back, then its old paths, then its constraints, and at last its path. */
function smallChanges({ sources, verdicts }: Damage, heir: Route, own: Entry): Entry[] {
  const route = sources[0]!;
  const broken = verdicts.filter(({ fate }) => fate === 'broken');
  const lacksMethod = broken.some(({ method }) => methodRank(heir.methods, method) === NOT_ALLOWED);
  const methods = lacksMethod ? [...heir.methods, ...route.methods] : heir.methods;
  const lost = sources.filter(
    (source) => (source.movedTo || hasMoved(source, heir)) && broken.some((verdict) => verdict.source === source),
  );
  const was = [...new Set([...own.was, ...lost.map((source) => withNamesOf(heir, source))])];
  const changes = [patternOf(heir), withConstraintsOf(route, heir)].flatMap((pattern) =>
    [own.was, was].map((paths) => ({ ...own, route: spellRoute(methods, pattern), was: paths })),
  );
  return [...changes, { ...own, route: spellRoute(methods, withNamesOf(heir, route)) }];
}

function mends(
  entry: Entry,
  { sources, heir, verdicts, entries, neighbours }: Damage,
  lock: Lock,
  today: Today,
): boolean {
  const tableWith = (others: Entry[]) =>
    tableFrom(heir ? others.map((each) => (each.name === entry.name ? entry : each)) : [...others, entry]);
  try {
    const shape = shapeOf(tableFrom([entry]).all[0]!);
    // A small table is much quicker, but any route may bear on a pattern that neither table has.
    const isKnown = [...sources, ...(heir ? [heir] : [])].some((route) => shapeOf(route) === shape);
    const table = tableWith(isKnown ? entries : entriesOf(today.table.all));
    const heirs = new Heirs(lock.table, table, sources);
    const isMended = (served: Served) => ['arrives', 'taken'].includes(judge(served, { ...today, table, heirs }).fate);
    if (!verdicts.every(isMended)) return false;
    // The changed table may call for other examples.
    const requests = new Requests(lock.table, table, neighbours);
    return sources.every((source) => requests.servedBy(source).every(isMended));
  } catch (error) {
    if (error instanceof RouteError) return false;
    throw error;
  }
}

/** A locked pattern with today's names for its params, since an old path must have those that its route needs. */
function withNamesOf(heir: Route, source: Route): string {
  const wanted = heir.groups.filter(({ name }) => !source.keys.includes(name));
  const spare = source.keys.filter((name) => !heir.keys.includes(name));
  const names = (wanted.length > spare.length ? wanted.filter((group) => !isOptional(group)) : wanted).map(
    ({ name }) => name,
  );
  return spare.reduce((pattern, old, at) => {
    const name = names[at];
    if (!name || /^\d/.test(name) || /^\d/.test(old)) return pattern;
    return pattern.replace(new RegExp(`:${old.replaceAll('$', '\\$')}(?![\\w$])`), () => `:${name}`);
  }, patternOf(source));
}

/** Today's pattern with the regexes that its params had. */
function withConstraintsOf(old: Route, heir: Route): string {
  return heir.groups.reduce((pattern, { kind, name, source }, at) => {
    const before =
      old.groups.find((group) => group.name === name) ?? (old.keys.length === heir.keys.length && old.groups[at]);
    if (kind !== CONSTRAINED || !before) return pattern;
    return pattern.replace(`:${name}(${source})`, () =>
      before.kind === SEGMENT ? `:${name}` : `:${name}(${before.source})`,
    );
  }, patternOf(heir));
}

/** A whole route or pattern as a table with this base spells it, if it can. */
export function withoutBase(text: string, base: string): string | undefined {
  const [, start, path] = /^((?:[A-Z|-]+ )?(?:\/\/(?:\\.|[^\\/])+?(?=\{?\/))?)(.*)$/s.exec(text)!;
  const rest = path!.slice(base.length);
  return path!.startsWith(base) && /^$|^[/{]/.test(rest) ? start + (rest || '/') : undefined;
}

export function literal(text: string): string {
  return `'${JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'")}'`;
}
