import { isOptional, type Part } from '../pattern/part.js';
import { accepts } from '../pattern/regexp.js';
import { duplicateError, type Route } from '../route/route.js';
import { ANY_REST } from '../route/simple-path.js';
import { createIrregularTree } from './irregular.js';
import { createTree, type TreeNode } from './tree.js';
import { SLOT, simpleShape, type Variant, variantsOf } from './variants.js';

/** What a search needs of a table. */
export interface RouteIndex {
  /** The regular routes without a host. */
  readonly pathTree: TreeNode;
  /** The regular routes with a host, if there are any. */
  readonly hostTree: TreeNode | undefined;
  readonly irregular: readonly Route[];
  /** The irregular routes by their fixed text, if there are any. */
  readonly irregularTree: TreeNode | undefined;
  readonly hasHosts: boolean;
  /** Whether any route may match a path with a trailing slash. If none does, a 404 needs no second search. */
  readonly takesTrailingSlash: boolean;
}

/** Indexes a table's routes. It throws if two routes are duplicates. */
export function createIndex(routes: readonly Route[]): RouteIndex {
  const bySignature = new Map<string, Route[]>();
  const hostless: Variant[] = [];
  const hosted: Variant[] = [];
  const irregular: Route[] = [];
  for (const route of routes) {
    const variants = variantsOf(route);
    rejectDuplicate(route, (route.isSimple && variants?.[0]?.shape) || signatureOf(route), bySignature);
    if (variants) (route.host ? hosted : hostless).push(...variants);
    else irregular.push(route);
  }
  return {
    pathTree: createTree(hostless),
    hostTree: hosted.length > 0 ? createTree(hosted) : undefined,
    irregular,
    irregularTree: irregular.length > 0 ? createIrregularTree(irregular) : undefined,
    hasHosts: routes.some((route) => route.host),
    takesTrailingSlash: irregular.length > 0 || routes.some(mayEndInSlash),
  };
}

/** A route's pattern without the names of its params. For a simple route, that is its shape too: `/posts/?/edit`. */
function signatureOf(route: Route): string {
  if (!route.prefixed) return signatureOfParts(route);
  const { prefix, rest } = route.prefixed;
  return signatureOfParts(prefix).slice(0, -ANY_REST.length) + simpleShape(rest);
}

function signatureOfParts(route: Pick<Route, 'host' | 'path'>): string {
  const path = route.path.map(partSignature).join('');
  return route.host ? `${route.host.map(partSignature).join('')} ${path}` : path;
}

function partSignature({ kind, prefix, source, suffix, modifier }: Part): string {
  const value = kind === 'text' ? '' : kind === 'segment' ? SLOT : `<${source}>`;
  return modifier ? `{${prefix}${value}${suffix}}${modifier} ` : prefix + value + suffix;
}

function rejectDuplicate(route: Route, signature: string, bySignature: Map<string, Route[]>): void {
  const alike = bySignature.get(signature);
  if (!alike) {
    bySignature.set(signature, [route]);
    return;
  }
  const earlier = alike.find((other) => other.methods.some((method) => route.methods.includes(method)));
  if (earlier) throw duplicateError(route, earlier);
  alike.push(route);
}

/** Whether a regular route may match a path that ends in a slash. It errs towards `true`. The root doesn't count, since no path lacks that slash. */
function mayEndInSlash(route: Route): boolean {
  if (route.isSimple || route.prefixed || route.text.path === '/') return false;
  for (const part of route.path.toReversed()) {
    const mayBeEmpty = part.kind === 'wildcard' || (part.kind === 'constrained' && accepts(part, ''));
    if (mayBeEmpty || (part.kind === 'text' ? part.prefix : part.suffix).endsWith('/')) return true;
    if (!isOptional(part)) break;
  }
  return false;
}
