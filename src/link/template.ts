/*
 * The fast path for links. Where each param is all of a segment, an escaped value is sure to come back as that segment,
 * and the tree shows beforehand which values could lead to another route:
 *
 *   /posts/:id/edit, beside /posts/create/edit   →   '/posts/' + id + '/edit', unless the id is "create"
 *
 * At the first doubt it gives up, and `check.ts` decides. So it only ever saves time.
 */

import { MAX_PATH_LENGTH } from '../match/address.js';
import type { Params } from '../match/params.js';
import type { RouteIndex } from '../match/route-index.js';
import { childPast, expand, type TreeNode } from '../match/tree.js';
import { type PieceSlot, SLOT, slotAt, type Variant, variantsOf } from '../match/variants.js';
import { isNormalized } from '../pattern/normalize-path.js';
import { isOptional } from '../pattern/part.js';
import { valueRegExp } from '../pattern/regexp.js';
import type { Route } from '../route/route.js';
import { givenValue, type ParamKey } from './fill.js';
import type { FastPath } from './link-table.js';
import { textOf } from './value.js';

/** How to write one variant of a route. */
interface Template {
  /** The optional params that the variant leaves out. */
  readonly absent: readonly ParamKey[];
  readonly start: string;
  readonly fields: readonly Field[];
}

/** A param, and the fixed text after it. */
interface Field extends ParamKey {
  readonly constraint: RegExp | undefined;
  /** The node that the param leaves from, if any other way from it could take a value. */
  readonly junction: TreeNode | undefined;
  /** The node that the param leads to. */
  readonly next: TreeNode;
  readonly after: string;
}

/** Gives a table's `fastPath`. A route's templates are made for its first link. */
export function createFastPath(byName: ReadonlyMap<string, Route>, index: RouteIndex): FastPath {
  const templatesByName = new Map<string, Template[]>();
  return (name, params, carried) => {
    let templates = templatesByName.get(name);
    if (!templates) {
      const route = byName.get(name);
      if (!route) return undefined;
      templates = createTemplates(route, index);
      templatesByName.set(name, templates);
    }
    for (const template of templates) {
      const path = write(template, params, carried);
      if (path) return path;
    }
    return undefined;
  };
}

function write({ absent, start, fields }: Template, params: object, carried: Params | undefined): string | undefined {
  if (typeof params !== 'object' || (Array.isArray(params) && params.length > fields.length + absent.length))
    return undefined;
  for (const key of absent) if ((givenValue(params, key, carried) ?? null) !== null) return undefined;
  let path = start;
  for (const field of fields) {
    const segment = toSegment(textOf(givenValue(params, field, carried)));
    if (!segment || field.constraint?.test(segment) === false) return undefined;
    if (field.junction && hasOtherWay(field.junction, field.next, segment)) return undefined;
    path += segment + field.after;
  }
  return path.length > MAX_PATH_LENGTH ? undefined : path;
}

/** It is empty for a value that is in doubt, such as `..`. */
function toSegment(text = ''): string {
  if (/^[\w~-][\w.~-]*$/.test(text)) return text;
  return text[0] !== '.' && text.isWellFormed() ? encodeURIComponent(text) : '';
}

/** Whether a segment might get from a node to any other than `own`, by a way that is as specific. */
function hasOtherWay(junction: TreeNode, own: TreeNode, segment: string): boolean {
  if (mayFollowLabels(junction, segment)) return true;
  if (!junction.edges) return false;
  const { byWord, pieces = [] } = junction.edges;
  if (byWord?.get(segment)?.some(({ next }) => next !== own)) return true;
  const mayTake = ({ endsAt, mark }: PieceSlot): boolean => endsAt === 'segment-end' || segment.includes(mark);
  return pieces.some(({ slot, next }) => next !== own && mayTake(slot));
}

/** Whether fixed text might take a segment. Beside `/posts/create/edit`, it takes `create`, but not `cr` or `created`. */
function mayFollowLabels(junction: TreeNode, segment: string): boolean {
  let at = 0;
  for (let node = junction.childAt(segment.charCodeAt(0)); node; node = node.childAt(segment.charCodeAt(at))) {
    // The label `create/edit` goes on past the segment `create`, and takes it only if a slash comes next.
    if (!segment.startsWith(node.label, at)) return node.label.startsWith(`${segment.slice(at)}/`);
    at += node.label.length;
    expand(node);
    if (at === segment.length || node.edges) return true;
  }
  return false;
}

/** Those that leave out the most come first, since one look at the params rules them out. */
function createTemplates(route: Route, index: RouteIndex): Template[] {
  const hasOptionalText = !route.isSimple && route.path.some((part) => part.kind === 'text' && isOptional(part));
  const variants = route.host || hasOptionalText ? [] : (variantsOf(route) ?? []);
  return variants.flatMap((variant) => createTemplate(variant, index) ?? []).reverse();
}

function createTemplate(variant: Variant, { pathTree, irregular }: RouteIndex): Template | undefined {
  const { route, shape, names = route.paramNames } = variant;
  const [start = '', ...afters] = shape.split(SLOT);
  const hasMixedSegment = shape.split('/').some((segment) => segment !== SLOT && segment.includes(SLOT));
  if (hasMixedSegment || shape.startsWith('//') || !isNormalized(shape.replaceAll(SLOT, '-'))) return undefined;
  if (irregular.some((other) => mayStartWith(other, start))) return undefined;

  const keys = route.paramNames.map((name, position) => ({ name, position }));
  const fields: Field[] = [];
  let node = descend(pathTree, start);
  for (const { name, position } of keys.filter((key) => names.includes(key.name))) {
    const slot = slotAt(variant, fields.length);
    const next = node && slot.kind !== 'tail' ? childPast(node, slot) : undefined;
    if (!node || !next) return undefined;
    const constraint = slot.kind === 'piece' ? valueRegExp(slot.constraint) : undefined;
    const after = afters[fields.length] ?? '';
    fields.push({
      name,
      position,
      constraint,
      junction: node.children.length > 0 || node.edges ? node : undefined,
      next,
      after,
    });
    node = descend(next, after);
  }
  // `/docs` takes the link to `/docs/:page?` that has no page.
  const isRival = (other: Route): boolean =>
    other !== route && other.methods.some((method) => route.methods.includes(method));
  if (!node?.variants || node.variants.some((other) => isRival(other.route))) return undefined;
  return { absent: keys.filter((key) => !names.includes(key.name)), start, fields };
}

/** Whether an irregular route, which the tree knows nothing of, might match a path that starts with this text. */
function mayStartWith({ host, path: [first] }: Route, text: string): boolean {
  const fixed = first && !isOptional(first) ? first.prefix : '';
  return !host && (text.startsWith(fixed) || fixed.startsWith(text));
}

/** The node that fixed text leads to, expanded. */
function descend(from: TreeNode, text: string): TreeNode | undefined {
  let node: TreeNode | undefined = from;
  for (let at = 0; node; at += node?.label.length ?? 0) {
    expand(node);
    if (at === text.length) break;
    node = node.childAt(text.charCodeAt(at));
  }
  return node;
}
