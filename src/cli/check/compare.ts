import { quote, type Route, search, type Table } from '../../extras/core.js';
import { groupBy } from '../../extras/shared/json.js';
import { shapeOf } from '../examples/examples.js';
import type { Lock } from '../lock/format.js';
import { entriesOf, methodsToTry, patternOf, spellRoute } from '../table/entries.js';
import { spellAddress, type TrailingSlash } from '../table/follow.js';
import { doubts } from './doubts.js';
import { type Break, describeBreak, exampleOf, type Findings, plainest, type Warning } from './findings.js';
import { Heirs } from './heirs.js';
import { findMend } from './mend.js';
import { Requests } from './requests.js';
import { causeOf, judge, type Today, type Verdict } from './verdict.js';

interface Comparison {
  lock: Lock;
  today: Today;
  requests: Requests;
}

/** What today's table does to the URLs that a lock served. */
export function compare(lock: Lock, table: Table, trailingSlash: TrailingSlash): Findings {
  const today = { table, heirs: new Heirs(lock.table, table), trailingSlash };
  const comparison = { lock, today, requests: new Requests(lock.table, table) };
  const breaks: Break[] = [];
  const warnings: Warning[] = [];
  for (const sources of groupBy(lock.table.all, ({ name }) => name).values()) {
    const verdicts = sources
      .flatMap((source) => comparison.requests.servedBy(source))
      .map((served) => judge(served, today));
    warnings.push(...takings(verdicts, comparison));
    if (verdicts.some(({ fate }) => fate === 'broken')) breaks.push(...breaksOf(sources, verdicts, comparison));
    else warnings.push(...sources.flatMap((source) => doubts(source, today, comparison.requests)));
  }
  warnings.push(...table.all.flatMap((route) => unreachable(route, comparison)), ...unlocked(comparison));
  return { breaks, warnings };
}

/** One for each cause. `sources` are a locked route and its old paths, and one line mends them all. */
function breaksOf(sources: Route[], verdicts: Verdict[], { lock, today, requests }: Comparison): Break[] {
  const { name } = sources[0]!;
  const [heirName] = today.heirs.of(name);
  const renamed = verdicts.find(({ fate }) => fate === 'renamed')?.outcome.trail.at(-1);
  const heir = heirName === undefined ? renamed : today.table.byName.get(heirName);

  const around = (route: Route) => requests.neighbours(route, today.table);
  // An old path works only where its target isn't shadowed, so the target's neighbours count too.
  const near = [...sources, ...(heir ? [heir] : [])]
    .flatMap(around)
    .flatMap((route) => (route.movedTo ? around(route.movedTo) : route));
  const names = new Set([...near, ...verdicts.flatMap(({ outcome }) => outcome.trail)].map((route) => route.name));
  const entries = entriesOf(today.table.all.filter((route) => names.has(route.name)));
  const neighbours = [...new Set(sources.flatMap((source) => requests.neighbours(source, lock.table)))];
  const mend = findMend({ sources, heir, verdicts, entries, neighbours }, lock, today);

  const broken = verdicts.filter(({ fate }) => fate === 'broken');
  return [...groupBy(broken, (verdict) => causeOf(verdict, heir)).values()].map(plainest).map((verdict) => {
    const kind = causeOf(verdict, heir);
    return {
      kind,
      route: name,
      message: describeBreak(kind, verdict, heir),
      example: exampleOf(verdict, lock, today),
      mend,
    };
  });
}

/** One warning for each route that now gets some of a locked route's URLs. */
function takings(verdicts: Verdict[], { lock, today }: Comparison): Warning[] {
  const taken = verdicts.filter(({ fate }) => fate === 'taken' || fate === 'renamed');
  return [...groupBy(taken, ({ outcome }) => outcome.trail.at(-1)!.name).values()].map(plainest).map((verdict) => {
    const taker = verdict.outcome.trail.at(-1)!;
    const proviso = verdict.fate === 'renamed' ? ', which is gone unless this is its new name' : '';
    const message = `${quote(taker)} takes URLs from ${quote(verdict.source)}${proviso}.`;
    return { kind: 'taken', route: verdict.source.name, message, example: exampleOf(verdict, lock, today) };
  });
}

function unreachable(route: Route, { today: { table }, requests }: Comparison): Warning[] {
  const { addresses, neighbours, isComplete } = requests.sample(route);
  if (!isComplete || [...neighbours].some((each) => !requests.examples.isExact(each))) return [];
  const methods = route.methods.includes('*') ? methodsToTry(route, table) : route.methods;
  if (addresses.some((address) => methods.some((method) => search(table, address, method)?.route === route))) return [];
  const [address] = addresses;
  const winner = address && search(table, address, methods[0]!)?.route;
  const place = winner && (route.host || winner.host ? spellAddress(address) : address.path);
  const reason = winner ? `others take all its URLs, as ${quote(winner)} takes ${place}` : 'no URL matches it';
  const message = `Nothing reaches ${route.movedTo ? 'the old path of ' : ''}${quote(route)}: ${reason}.`;
  return [{ kind: 'unreachable', route: route.name, message }];
}

/** What the lock doesn't protect yet. A new name alone is nothing new. */
function unlocked({ lock, today }: Comparison): Warning[] {
  const keysOf = (route: Route) => route.methods.map((method) => `${method} ${shapeOf(route)}`);
  const known = new Set(lock.table.all.flatMap(keysOf));
  return today.table.all
    .filter((route) => !keysOf(route).every((key) => known.has(key)))
    .map((route) => {
      const message = `The lock lacks ${spellRoute(route.methods, patternOf(route))}, of "${route.name}".`;
      return { kind: 'not-locked', route: route.name, message };
    });
}
