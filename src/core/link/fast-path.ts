/*
 * The fast path for links. It writes a link from a template, with no search where the tree shows beforehand which values
 * could lead to another route:
 *
 *   /posts/:id/edit, beside /posts/create/edit   →   '/posts/' + id + '/edit', unless the id is "create"
 *
 * At the first doubt it gives up, and `check.ts` decides. So it only ever saves time.
 */

import { MAX_PATH_LENGTH } from '../match/address.js';
import type { Params } from '../match/params.js';
import type { RouteIndex } from '../match/route-index.js';
import { findMatch } from '../match/search.js';
import { expand, type TreeNode } from '../match/tree.js';
import type { PieceSlot } from '../match/variants.js';
import type { Route } from '../route/route.js';
import { givenValue } from './fill.js';
import type { FastPath } from './link-table.js';
import {
  createRouteTemplates,
  type ParamBranch,
  type RouteTemplates,
  type Template,
  type TemplateParam,
} from './template.js';
import { textOf } from './value.js';

/** Gives a table's `fastPath`. A route's templates are made for its first link. */
export function createFastPath(byName: ReadonlyMap<string, Route>, index: RouteIndex): FastPath {
  const templatesByName = new Map<string, RouteTemplates>();
  return (name, params, carried) => {
    let templates = templatesByName.get(name);
    if (!templates) {
      const route = byName.get(name);
      if (!route) return undefined;
      templates = createRouteTemplates(route, index);
      templatesByName.set(name, templates);
    }
    if (typeof params !== 'object') return undefined;
    const { locale, byLocale, untranslated } = templates;
    for (const template of (locale && byLocale?.get(textFor(params, locale, carried))) ?? untranslated) {
      const path = write(index, template, params, carried);
      if (path) return path;
    }
    return undefined;
  };
}

function write(index: RouteIndex, template: Template, params: object, carried: Params | undefined): string | undefined {
  const { absent, start, fields } = template;
  if (Array.isArray(params) && params.length > fields.length + absent.length) return undefined;
  for (const key of absent) {
    const given = givenValue(params, key, carried);
    if (given !== undefined && given !== null && !(key.defaultText && textOf(given) === key.defaultText))
      return undefined;
  }
  let path = start;
  let { needsSearch } = template;
  for (const field of fields) {
    const text = textFor(params, field, carried);
    // A shorter template would have left this out. Whether it is needed after all is for the check to say.
    if (field.isOptional && text === field.defaultText) return undefined;
    const value = encoded(text);
    if (!value || field.constraint?.test(value) === false) return undefined;
    if (field.cutBy && value.includes(field.cutBy)) needsSearch = true;
    if (field.branch && mayLeadElsewhere(field.branch, value, field.after)) needsSearch = true;
    path += value + field.after;
  }
  if (path.length > MAX_PATH_LENGTH) return undefined;
  return !needsSearch || comesBack(index, template, path, params, carried) ? path : undefined;
}

/** A param's value as text, which is empty if the param has no valid value. */
function textFor(params: object, key: TemplateParam, carried: Params | undefined): string {
  return textOf(givenValue(params, key, carried) ?? key.defaultText) ?? '';
}

/** A value as it stands in a path, or the empty text for one that is in doubt, such as `..`. */
function encoded(text: string): string {
  if (/^[\w~-][\w.~-]*$/.test(text)) return text;
  return text[0] !== '.' && text.isWellFormed() ? encodeURIComponent(text) : '';
}

/** Whether a search finds the template's route, and cuts the path where the values were put in. */
function comesBack(
  index: RouteIndex,
  { route, fields }: Template,
  path: string,
  params: object,
  carried: Params | undefined,
): boolean {
  for (const method of route.methods) {
    const match = findMatch(index, { hostname: '', path }, method);
    if (match?.route !== route || match.names.length !== fields.length) return false;
    for (const [position, field] of fields.entries()) {
      const value = encoded(textFor(params, field, carried));
      if (match.names[position] !== field.name || match.values[position] !== value) return false;
    }
  }
  return true;
}

/** Whether another route could take this value, as `/posts/create` takes `create` from `/posts/:id`. */
function mayLeadElsewhere({ node, own }: ParamBranch, value: string, after: string): boolean {
  if (mayFollowLabels(node, value, after)) return true;
  if (!node.edges) return false;
  const { byWord, pieces = [] } = node.edges;
  if (byWord?.get(value)?.some(({ next }) => next !== own && mayGoOnWith(next, after))) return true;
  const mayTake = ({ endsAt, mark }: PieceSlot): boolean => endsAt === 'segment-end' || value.includes(mark);
  return pieces.some(({ slot, next }) => next !== own && mayTake(slot));
}

/** Whether some route below a node might go on with this text. Translations put several lists of words at one node. */
function mayGoOnWith(from: TreeNode, text: string): boolean {
  let at = 0;
  for (let node: TreeNode | undefined = from; node; node = node.childAt(text.charCodeAt(at))) {
    if (!text.startsWith(node.label, at)) return node.label.startsWith(text.slice(at));
    at += node.label.length;
    expand(node);
    if (at === text.length || node.param || node.edges) return true;
  }
  return false;
}

/** Whether fixed text might take a value. Beside `/posts/create/edit`, it takes `create`, but not `cr` or `created`. */
function mayFollowLabels(from: TreeNode, value: string, after: string): boolean {
  let at = 0;
  for (let node = from.childAt(value.charCodeAt(0)); node; node = node.childAt(value.charCodeAt(at))) {
    // The label `create/edit` goes on past the value `create`, and takes it only if the link goes on as it does.
    if (!value.startsWith(node.label, at)) return node.label.startsWith(value.slice(at) + (after[0] ?? '/'));
    at += node.label.length;
    expand(node);
    if (at === value.length || node.edges) return true;
  }
  return false;
}
