/*
 * Findings about schemas as lines for a terminal. Those with one cause are shown once, with their routes counted.
 */

import { groupBy, type NonEmpty } from '../../schema/json.js';
import { acceptLine } from '../lock/accept-line.js';
import { counted } from '../terminal.js';
import type { SchemaBreak, SchemaWarning } from './findings.js';

const MAX_LISTED = 3;

/** The findings that one edit to a shared schema causes, together. */
export function byCause<Finding extends SchemaBreak | SchemaWarning>(findings: Finding[]): NonEmpty<Finding>[] {
  return [...groupBy(findings, ({ kind, cause }) => `${kind} ${cause}`).values()];
}

/** One sentence for all the findings of a cause. */
export function headlineOf(findings: NonEmpty<SchemaBreak | SchemaWarning>): string {
  const [{ message, cause }] = findings;
  const routeCount = routesOf(findings).length;
  return routeCount === 1 ? message : `${counted(routeCount, 'route')}: ${cause}.`;
}

/** `brokenRoutes` has the names of all broken routes, with those whose URLs are. */
export function formatSchemaBreaks(breaks: SchemaBreak[], brokenRoutes: ReadonlySet<string>): string[] {
  return byCause(breaks).flatMap((findings) => [
    `broken: ${headlineOf(findings)}`,
    ...formatExtent(findings),
    ...formatExample(findings[0].example),
    `  Fix: ${findings[0].mend.line}`,
    acceptLine(routesOf(findings), brokenRoutes),
    '',
  ]);
}

export function formatSchemaWarnings(warnings: SchemaWarning[]): string[] {
  const lines = byCause(warnings).flatMap((findings) => [
    `warning: ${headlineOf(findings)}`,
    ...formatExtent(findings),
  ]);
  return lines.length > 0 ? [...lines, ''] : [];
}

/** The routes and fields that a cause reaches, where the headline doesn't name them. */
function formatExtent(findings: NonEmpty<SchemaBreak | SchemaWarning>): string[] {
  const routes = routesOf(findings).map((name) => `"${name}"`);
  const fields = [...new Set(findings.flatMap(({ field }) => field ?? []))];
  if (routes.length === 1) return fields.length > 1 ? [`  Also at: ${firstFew(fields.slice(1))}`] : [];
  return [`  Routes: ${firstFew(routes)}`, ...(fields.length > 0 ? [`  At: ${firstFew(fields)}`] : [])];
}

function routesOf(findings: { route: string }[]): string[] {
  return [...new Set(findings.map(({ route }) => route))];
}

function firstFew(items: string[]): string {
  const more = items.length > MAX_LISTED ? ` and ${(items.length - MAX_LISTED).toLocaleString('en')} more` : '';
  return items.slice(0, MAX_LISTED).join(', ') + more;
}

function formatExample({ now, in: key, excerpt }: SchemaBreak['example']): string[] {
  if ('route' in now) return excerpt === undefined ? [] : [`  Old clients may get ${excerpt}`];
  const request = excerpt === undefined ? 'Such a request' : `A request with the ${key} ${excerpt}`;
  return [`  ${request} was valid, and now gets a ${now.status}.`];
}
