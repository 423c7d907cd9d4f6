/*
 * OpenAPI has one operation for a path and a method, and counts paths as one if they differ only in their params. A table
 * can have several routes there. This works out which routes serve each such slot.
 */

import { isOptional, isRepeated, type Part } from '../core/pattern/part.js';
import { methodFit, USUAL_METHODS } from '../core/route/methods.js';
import type { Route } from '../core/route/route.js';
import type { Table } from '../core/table/table.js';
import { groupBy } from '../schema/json.js';
import { unfold, writeTemplate } from './templates.js';

/** One method of a route, at one way to write its path. */
export interface OperationVariant {
  route: Route;
  method: string;
  parts: readonly Part[];
}

/** The variants that requests can reach and the document shows, in the order of the table. */
export function shownVariants(table: Table): OperationVariant[] {
  const candidates = table.all.flatMap((route) => {
    const methods = route.methods.includes('*') ? USUAL_METHODS : [...new Set(route.methods)];
    const withText = unfold(route.path, true);
    return unfold(route.path).flatMap((parts, way) =>
      methods.map((method) => [parts, withText[way] ?? parts].map((form) => ({ route, method, parts: form }))),
    );
  });
  // Hidden routes and old paths take part, since a request that one of them wins reaches no other route.
  const conflicts = groupBy(candidates.flat(), requestsOf).values();
  const winners = new Set([...conflicts].map((conflicting) => conflicting.sort(byPrecedence)[0]));
  // As in a link, optional text such as `{.html}?` is written only if the path without it is another route's.
  return candidates
    .flatMap((forms) => forms.find((variant) => winners.has(variant)) ?? [])
    .filter((variant) => isShown(variant.route) && unnamedPathOf(variant)[0] === '/');
}

/** A variant's path without the names of its params: `/posts/{}`. */
export function unnamedPathOf({ parts }: OperationVariant): string {
  return writeTemplate(parts, () => '') || '/';
}

function isShown({ movedTo, definition }: Route): boolean {
  return !movedTo && definition.openapi !== false;
}

/** A key that is the same for variants that take the very same requests. */
function requestsOf({ route, method, parts }: OperationVariant): string {
  const writeParam = (part: Part) => `${part.kind === 'segment' ? '' : part.source} ${isRepeated(part)}`;
  return `${method} ${writeTemplate(route.host ?? [], writeParam)} ${writeTemplate(parts, writeParam) || '/'}`;
}

/** The last rules of precedence, which decide between routes that are equally specific. */
function byPrecedence(a: OperationVariant, b: OperationVariant): number {
  const leavesOut = ({ route, parts }: OperationVariant) =>
    Number(route.path.some((part) => isOptional(part) && !parts.includes(part)));
  return methodFit(a.route.methods, a.method) - methodFit(b.route.methods, b.method) || leavesOut(a) - leavesOut(b);
}
