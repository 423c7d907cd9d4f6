/*
 * What `fast-path.ts` works out once for each variant of a route:
 *
 *   /posts/:id(\d+)/edit   →   { start: '/posts/', fields: [{ name: 'id', constraint: /^\d+$/, after: '/edit' }] }
 */

import type { RouteIndex } from '../match/route-index.js';
import { childPast, expand, type TreeNode } from '../match/tree.js';
import { namesOf, SLOT, type Slot, slotAt, type Variant, variantsOf } from '../match/variants.js';
import { isNormalized } from '../pattern/normalize-path.js';
import { isOptional } from '../pattern/part.js';
import { valueRegExp } from '../pattern/regexp.js';
import { namedRoute, type Route } from '../route/route.js';
import type { ParamKey } from './fill.js';

/** All the templates of a route. */
export interface RouteTemplates {
  /** For a translated route, the param that picks among `byLocale`. */
  readonly locale: TemplateParam | undefined;
  readonly byLocale: ReadonlyMap<string, readonly Template[]> | undefined;
  /** A translated route has none. */
  readonly untranslated: readonly Template[];
}

export interface Template {
  /** The route, or one of its translated paths. */
  readonly route: Route;
  /** The optional params that the variant leaves out. */
  readonly absent: readonly TemplateParam[];
  readonly start: string;
  readonly fields: readonly TemplateField[];
  /** Whether the tree can't tell beforehand where a link leads, as for `/new.:format` beside `/:id.json`. */
  readonly needsSearch: boolean;
}

/** A param. Its position is the one in the route's own pattern, since a translation may have them in another order. */
export interface TemplateParam extends ParamKey {
  readonly defaultText: string | undefined;
}

/** A param, and the fixed text after it. */
interface TemplateField extends TemplateParam {
  readonly isOptional: boolean;
  readonly after: string;
  /** These three stand in for the search. There is a branch only if another route could take a value. */
  constraint: RegExp | undefined;
  /** The character that would cut the value short, as a dot does the name in `/:name.:ext`. */
  cutBy: string | undefined;
  branch: ParamBranch | undefined;
}

/** Where the tree branches at a param: the node before the value, and the route's own node after it. */
export interface ParamBranch {
  readonly node: TreeNode;
  readonly own: TreeNode;
}

export function createRouteTemplates(route: Route, index: RouteIndex): RouteTemplates {
  const { translations } = route;
  if (!translations) return { locale: undefined, byLocale: undefined, untranslated: createTemplates(route, index) };
  const byLocale = new Map([...translations.byLocale].map(([locale, path]) => [locale, createTemplates(path, index)]));
  return { locale: templateParam(route, translations.param), byLocale, untranslated: [] };
}

function templateParam(route: Route, name: string): TemplateParam {
  return { name, position: namedRoute(route).paramNames.indexOf(name), defaultText: route.defaults?.get(name) };
}

/** Those that leave out the most come first, since one look at the params rules them out. */
function createTemplates(route: Route, index: RouteIndex): Template[] {
  const hasOptionalText = !route.isSimple && route.path.some((part) => part.kind === 'text' && isOptional(part));
  const variants = route.host || hasOptionalText ? [] : (variantsOf(route) ?? []);
  return variants.flatMap((variant) => createTemplate(variant, index) ?? []).reverse();
}

function createTemplate(variant: Variant, index: RouteIndex): Template | undefined {
  const { route, shape, slots = [] } = variant;
  const names = namesOf(variant);
  if (slots.some(({ kind }) => kind === 'tail')) return undefined;
  if (shape.startsWith('//') || !isNormalized(shape.replaceAll(SLOT, '-'))) return undefined;

  const [start = '', ...afters] = shape.split(SLOT);
  const keys = namedRoute(route).paramNames.map((name) => templateParam(route, name));
  const fields = names
    .map((name) => templateParam(route, name))
    .map(
      ({ name, position, defaultText }, at): TemplateField => ({
        name,
        position,
        defaultText,
        isOptional: !route.isSimple && route.params.some((part) => part.name === name && isOptional(part)),
        after: afters[at] ?? '',
        constraint: undefined,
        cutBy: undefined,
        branch: undefined,
      }),
    );
  const mayMeetIrregular = index.irregular.some((other) => mayStartWith(other, start));
  const needsSearch = mayMeetIrregular || !trace(variant, index.pathTree, fields);
  return { route, absent: keys.filter(({ name }) => !names.includes(name)), start, fields, needsSearch };
}

/** Follows a variant through the tree, and notes in each field what to test its value for. It is `false` if that won't do. */
function trace(variant: Variant, root: TreeNode, fields: TemplateField[]): boolean {
  const { route, shape } = variant;
  let node: TreeNode | undefined = root;
  for (let at = 0; node; ) {
    expand(node);
    if (shape[at] === SLOT) {
      node = traceField(node, slotAt(variant, node.slotCount), fields[node.slotCount] as TemplateField);
      at += SLOT.length;
      continue;
    }
    // A segment of fixed text beats any piece, but one that has a value in it may not.
    if ((node.edges?.byWord || node.edges?.pieces) && segmentAround(shape, at).includes(SLOT)) return false;
    if (at === shape.length) break;
    node = node.childAt(shape.charCodeAt(at));
    at += node?.label.length ?? 0;
  }
  // Another route may end at the same node: `/docs` takes the link to `/docs/:page?` that has no page.
  const sharesMethod = (other: Variant): boolean =>
    other.route !== route && other.route.methods.some((method) => route.methods.includes(method));
  return node?.variants?.some(sharesMethod) === false;
}

/** The node past a field's slot, unless the field's value alone can't tell whether a link gets there. */
function traceField(node: TreeNode, slot: Slot, field: TemplateField): TreeNode | undefined {
  const own = childPast(node, slot);
  if (!own) return undefined;
  if (node.children.length > 0 || node.edges) field.branch = { node, own };
  if (slot.kind !== 'piece') return own;
  if (slot.constraint) field.constraint = valueRegExp(slot.constraint);
  if (slot.endsAt === 'first-mark') field.cutBy = slot.mark;
  // Another piece would see more of the segment than this value.
  const hasOtherPiece = node.edges?.byWord || node.edges?.pieces?.length !== 1;
  return slot.endsAt !== 'segment-end' && hasOtherPiece ? undefined : own;
}

/** The segment of a shape that a position lies in, or at whose end it lies. */
function segmentAround(shape: string, at: number): string {
  const before = shape.slice(0, at).split('/').at(-1);
  return `${before}${shape.slice(at).split('/', 1)[0]}`;
}

/** Whether an irregular route, which the tree knows nothing of, might match a path that starts with this text. */
function mayStartWith({ host, path: [first] }: Route, text: string): boolean {
  const fixed = first && !isOptional(first) ? first.prefix : '';
  return !host && (text.startsWith(fixed) || fixed.startsWith(text));
}
