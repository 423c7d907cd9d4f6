/*
 * Compares the schemas of a lock with today's. Start here to read this folder:
 *
 *   contract.ts     what a route takes and returns as plain data, which `lock-lines.ts` writes and reads
 *   inputs.ts       compares a route's inputs and words the findings, as `responses.ts` does for its responses
 *   subset.ts       lists the ways in which two schemas may differ (`difference.ts`)
 *   examples/       looks for a value that confirms each difference
 *   findings.ts     collects the breaks and warnings, and `report.ts` prints them
 */

import type { Route } from '../../core/route/route.js';
import type { Table } from '../../core/table/table.js';
import type { Lock } from '../lock/format.js';
import { either } from '../terminal.js';
import type { Break } from '../url-diff/findings.js';
import { Successors } from '../url-diff/successors.js';
import { type Contract, hasSchemas, lockedContractOf, type Requirement } from './contract.js';
import { Reporter, type RoutePair, type SchemaFindings } from './findings.js';
import { compareInputs } from './inputs.js';
import { compareResponses } from './responses.js';

/** What today's schemas do to the clients that were written against a lock. `linkBreaks` are known already. */
export async function compareSchemas(lock: Lock, table: Table, linkBreaks: Break[]): Promise<SchemaFindings> {
  const findings: SchemaFindings = { breaks: [], warnings: [] };
  if (!lock.contracts && hasSchemas(table)) {
    const message = "The lock is of version 1, and has no schemas to compare. Today's were not checked.";
    findings.warnings.push({ kind: 'not-compared', route: '', message, cause: 'the lock has no schemas' });
    return findings;
  }

  const successors = new Successors(lock.table, table);
  const broken = new Set(linkBreaks.map(({ route }) => route));
  for (const old of lock.table.byName.values()) {
    const before = lock.contracts?.get(old.name) ?? { payloads: new Map() };
    const pairs = pairsOf(old, successors.of(old));
    if (pairs.length === 0 && before.payloads.size > 0 && !broken.has(old.name)) {
      const reason = 'were not compared: no route has its name or its pattern today';
      const message = `The schemas of "${old.name}" ${reason}.`;
      findings.warnings.push({
        kind: 'not-compared',
        route: old.name,
        message,
        cause: `the schemas of each ${reason}`,
      });
    }
    for (const pair of pairs) {
      const report = new Reporter(pair, findings);
      const now = lockedContractOf(pair.today);
      await compareInputs(before, now, pair, report);
      await compareResponses(before, now, pair, report);
      compareSecurity(before, now, report);
    }
  }
  return findings;
}

/** A locked route with each of its successors. It may have been split, so each of its methods can have another successor. */
function pairsOf(old: Route, successors: Route[]): RoutePair[] {
  const pairs = new Map<Route, RoutePair>();
  const methods = old.methods.includes('*') ? successors.flatMap((route) => route.methods) : old.methods;
  for (const method of methods) {
    // A route that has taken over the very pattern comes after the namesake, and is the one that gets the requests.
    const today =
      successors.findLast((route) => route.methods.includes(method)) ??
      successors.findLast((route) => route.methods.includes('*'));
    if (today && !pairs.has(today)) pairs.set(today, { old, today, method: method === '*' ? 'GET' : method });
  }
  return [...pairs.values()];
}

function compareSecurity(before: Contract, now: Contract, report: Reporter): void {
  const waysIn = ({ security = [] }: Contract): Requirement[] => (security.length > 0 ? security : [{}]);
  const today = waysIn(now);
  if (waysIn(before).every((held) => today.some((needed) => meets(held, needed)))) return;
  const describe = ([scheme, scopes]: [string, string[]]) =>
    scopes.length > 0 ? `${scheme} (${scopes.join(', ')})` : scheme;
  const ways = today.map((needed) => Object.entries(needed).map(describe).join(' and '));
  report.warn('security-added', 'its security', `now requires ${either(ways)}`);
}

function meets(held: Requirement, needed: Requirement): boolean {
  return Object.entries(needed).every(
    ([scheme, scopes]) => Object.hasOwn(held, scheme) && scopes.every((scope) => held[scheme]?.includes(scope)),
  );
}
