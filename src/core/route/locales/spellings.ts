/*
 * All the ways that a route's path is, or once was, written. Each group around the route, and the route itself, adds one of
 * its texts: its own, a translation, or an old one. For `create: '/create'` (de: `/neu`) in a group `/tickets` (de: `/anfragen`):
 *
 *   path               for       today's path, except in
 *   /tickets/create    all       de
 *   /tickets/neu       de        de
 *   /anfragen/create   de        de
 *   /anfragen/neu      de
 *
 * The two in the middle were the German path while only one of the translations existed, so they must go on redirecting.
 */

import { describeValue } from '../../errors/describe.js';
import { isPlainObject } from '../../errors/is-plain-object.js';
import { RouteError } from '../../errors/route-error.js';
import { isRelative, readPlace, readPrefix, type Scope } from '../route-text.js';
import type { Group, RouteDefinition } from '../table-types.js';

/** One way to write a route's host and path. */
export interface Spelling extends Scope {
  /** The locale of the translations in it, if it has any. */
  readonly locale?: string | undefined;
  /** The locales that have a translation for some text in it, and so use another spelling. */
  readonly replacedIn: readonly string[];
  /** Whether some text in it comes from a `was`. */
  readonly isOld?: boolean;
}

/** The spellings of a route, with its own first. `groups` are those around it, from the outermost in. */
export function spellingsOf(
  name: string,
  definition: RouteDefinition,
  groups: readonly Group[],
  base: string,
): Spelling[] {
  const root: Spelling = { host: '', path: base, replacedIn: [] };

  function extend(
    outer: Spelling[],
    own: string,
    { translations = {}, was }: Group | RouteDefinition,
    read: (text: string, scope: Scope, name: string) => Scope,
  ): Spelling[] {
    checkTranslations(name, translations);
    const locales = Object.keys(translations);
    const translated = Object.entries(translations);
    const oldTexts = [was ?? []].flat();
    const inner = outer.flatMap((spelling) => [
      {
        ...spelling,
        ...read(own, { host: '', path: spelling.path }, name),
        // An old prefix may have a host where today's has none. It then replaces the entry's own.
        ...(spelling.host && { host: spelling.host }),
        replacedIn: [...spelling.replacedIn, ...locales],
      },
      ...translated
        .filter(([locale]) => locale === (spelling.locale ?? locale))
        .map(([locale, text]) => ({ ...spelling, ...read(text, spelling, name), locale })),
      ...oldTexts
        .filter(isRelative)
        .map((old) => ({ ...spelling, ...read(old.slice(1), spelling, name), isOld: true })),
    ]);
    const whole = oldTexts
      .filter((old) => !isRelative(old))
      .map((old) => ({ ...root, ...read(old, root, name), isOld: true }));
    return [...inner, ...whole];
  }

  const scopes = groups.reduce((outer, group) => extend(outer, group.prefix, group, readPrefix), [root]);
  const withoutMethods = definition.route.replace(/^[^/{]*/, '');
  return withoutRepeats(extend(scopes, withoutMethods, definition, readPlace));
}

/** A route's own `was` repeats the whole old prefixes of its groups. The group's spelling comes first, and knows the locales. */
function withoutRepeats(spellings: Spelling[]): Spelling[] {
  const seen = new Set<string>();
  return spellings.filter(({ host, path, locale, isOld }) => {
    // After a host, the `{.:format}?` of a resource's index is written with a slash or without.
    const key = `${locale} ${host} ${path.replace(/^\//, '')}`;
    if (!isOld) return true;
    if (seen.has(key)) return false;
    seen.add(key);
    return true;
  });
}

function checkTranslations(name: string, translations: unknown): void {
  const invalid = (what: string, value: unknown): RouteError =>
    new RouteError(
      'bad-pattern',
      `Route "${name}": ${what} is ${describeValue(value)}. Pass paths by locale, as in { de: '/ueber-uns' }.`,
    );
  if (!isPlainObject(translations)) throw invalid('`translations`', translations);
  for (const [locale, text] of Object.entries(translations)) {
    if (typeof text !== 'string') throw invalid(`the translation for "${locale}"`, text);
  }
}
