/*
 * Turns translations into ordinary patterns, by narrowing the list of locales in each spelling of a route. So the tree,
 * the ranking and the link check know nothing of them. `/:lang(en|de|nl)?/about`, with `{ de: '/ueber-uns' }`, becomes:
 *
 *   /:lang(en|nl)?/about
 *   /:lang(de)/ueber-uns
 *   /:lang(de)/about        an old path
 */

import { didYouMean } from '../../errors/did-you-mean.js';
import { isRepeated, type Part } from '../../pattern/part.js';
import { patternOf } from '../pattern-of.js';
import { duplicateError, oldPathAt, patternAt, type Route, routeError } from '../route.js';
import type { LocaleParam } from './locale-param.js';
import type { Spelling } from './spellings.js';

/** An `implied` path is an old one that a translation has replaced. Where two paths collide, the earlier role wins. */
const ROLES = ['current', 'old', 'implied'] as const;

/** A spelling of a route, with the locales in which it has one role. */
interface LocalizedPath {
  readonly route: Route;
  readonly spelling: Spelling;
  readonly role: (typeof ROLES)[number];
  locales: readonly string[];
}

/** The patterns of a whole table, in order: each route's current paths, and then its old ones. */
export function translatedPatterns(spellings: ReadonlyMap<Route, readonly Spelling[]>, param: LocaleParam): Route[] {
  const pathsByRoute = new Map<Route, LocalizedPath[]>();
  for (const [route, own] of spellings) {
    const locales = own[0]?.replacedIn ?? [];
    if (locales.length > 0) {
      checkLocales(route, locales, param);
      route.translations = { param: param.name, byLocale: new Map(), translated: [...new Set(locales)] };
    }
    pathsByRoute.set(
      route,
      inOrderOfRole(own.flatMap((spelling) => localize(route, spelling, param)).filter(hasLocales)),
    );
  }
  settleCollisions(inOrderOfRole([...pathsByRoute.values()].flat()), param);

  const all: Route[] = [];
  for (const [route, paths] of pathsByRoute) {
    route.order = all.length;
    for (const path of paths.filter(hasLocales)) all.push(createPattern(path, all.length, param));
    checkEveryLocaleHasPath(route, param);
  }
  return all;
}

function hasLocales({ locales }: LocalizedPath): boolean {
  return locales.length > 0;
}

function inOrderOfRole(paths: LocalizedPath[]): LocalizedPath[] {
  return paths.sort((first, second) => ROLES.indexOf(first.role) - ROLES.indexOf(second.role));
}

/** A spelling, once for the locales that use it, and once for those in which a translation has replaced it. */
function localize(route: Route, spelling: Spelling, param: LocaleParam): LocalizedPath[] {
  const role = spelling.isOld ? 'old' : 'current';
  const listed = param.localesIn(spelling);
  // A translation is in no URL that has no locale, such as one under an old prefix from before there were any.
  if (listed.length === 0) return spelling.locale ? [] : [{ route, spelling, role, locales: [''] }];
  const spelledAs = (locale: string): string => locale || param.defaultLocale;
  const locales = listed.filter((locale) => !spelling.locale || spelledAs(locale) === spelling.locale);
  const isReplaced = (locale: string): boolean => spelling.replacedIn.includes(spelledAs(locale));
  return [
    { route, spelling, role, locales: locales.filter((locale) => !isReplaced(locale)) },
    { route, spelling, role: 'implied', locales: locales.filter(isReplaced) },
  ];
}

const PARAM_NAME = /(?<![\\?]):\w+/g;

/**
 * Takes from each path the locales that an earlier one with the same pattern has. If `/poison` is `/gift` in German, then
 * `/de/gift` can't also redirect as the untranslated path of `/gift`.
 */
function settleCollisions(paths: readonly LocalizedPath[], param: LocaleParam): void {
  const byPattern = new Map<string, LocalizedPath[]>();
  for (const path of paths) {
    const pattern = param.withoutList(path.spelling).replace(PARAM_NAME, ':');
    const earlier = byPattern.get(pattern) ?? [];
    for (const other of earlier) giveWay(path, other);
    byPattern.set(pattern, [...earlier, path]);
  }
}

/**
 * Takes from a path the locales in which it collides with the winner. It throws where the table asks for both: for two
 * paths with one role, or for a `was` that is left with no locale.
 */
function giveWay(path: LocalizedPath, winner: LocalizedPath): void {
  const { route, role, locales } = path;
  const rest = locales.filter((locale) => !winner.locales.includes(locale));
  const collides = rest.length < locales.length && route.methods.some((each) => winner.route.methods.includes(each));
  // Routes with no translation stand as they are written, and the index looks for duplicates among them.
  if (!collides || !(route.translations || winner.route.translations)) return;
  if (route !== winner.route && role !== 'implied' && (role === winner.role || rest.length === 0)) {
    throw duplicateError(patternAt(route, path.spelling), patternAt(winner.route, winner.spelling));
  }
  path.locales = rest;
}

function createPattern({ route, spelling, role, locales }: LocalizedPath, order: number, param: LocaleParam): Route {
  const scope = locales.length < param.localesIn(spelling).length ? param.narrow(spelling, locales) : spelling;
  if (role !== 'current') {
    const old = oldPathAt(route, scope, order);
    old.isImplied = role === 'implied';
    return old;
  }
  if (!route.translations) return route;
  const pattern = patternAt(route, scope, order);
  pattern.translationOf = route;
  checkSameParams(route, pattern, param);
  for (const locale of locales) route.translations.byLocale.set(locale, pattern);
  return pattern;
}

function checkLocales(route: Route, translated: readonly string[], param: LocaleParam): void {
  const locales = param.localesIn(route.text).filter(Boolean);
  const unknown = translated.find((locale) => !locales.includes(locale));
  if (unknown === undefined) return;
  const problem =
    locales.length > 0
      ? `it has a translation for "${unknown}", which is not one of ${locales.join(', ')}.${didYouMean(unknown, locales) || ' Add it to that list'}`
      : `its translations need the param "${param.name}" as a list of words, such as :${param.name}(en|${unknown})`;
  throw routeError('bad-pattern', route, problem);
}

function checkEveryLocaleHasPath(route: Route, param: LocaleParam): void {
  const lost = param
    .localesIn(route.text)
    .find((locale) => locale && route.translations?.byLocale.has(locale) === false);
  if (lost) throw routeError('bad-pattern', route, `its translation for "${lost}" must keep :${param.name}(${lost})`);
}

/** A link's values are checked and encoded before its locale picks a path, so every path must take them alike. */
function checkSameParams(route: Route, pattern: Route, param: LocaleParam): void {
  const valuesOf = ({ params }: Route): Part[] => params.filter(({ name }) => name !== param.name);
  const [own, translated] = [valuesOf(route), valuesOf(pattern)];
  const hasSameParams =
    own.length === translated.length && own.every((part) => translated.some((other) => isSameParam(part, other)));
  if (hasSameParams && !route.host === !pattern.host) return;
  const problem = `this translation must have the same params as ${patternOf(route.text)}, with the same regexes and modifiers, and a host only if that has one`;
  throw routeError('bad-pattern', pattern, problem);
}

function isSameParam(first: Part, second: Part): boolean {
  const hasSameSeparator = !isRepeated(first) || first.suffix + first.prefix === second.suffix + second.prefix;
  return (
    first.name === second.name &&
    first.source === second.source &&
    first.modifier === second.modifier &&
    hasSameSeparator
  );
}
