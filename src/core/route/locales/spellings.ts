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
    if (!isPlainObject(translations)) {
      const problem = `\`translations\` is ${describeValue(translations)}. Pass paths by locale, as in { de: '/ueber-uns' }`;
      throw new RouteError('bad-pattern', `Route "${name}": ${problem}.`);
    }
    const locales = Object.keys(translations);
    const translated = Object.entries(translations);
    const oldTexts = [was || []].flat();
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
    // A route has the whole old prefixes of its groups in its own `was` too. They are spelled already, with their locales.
    const whole = oldTexts
      .filter((old) => !isRelative(old))
      .map((old) => ({ ...root, ...read(old, root, name), isOld: true }))
      .filter((old) => !inner.some((other) => other.isOld && other.host === old.host && other.path === old.path));
    return [...inner, ...whole];
  }

  const scopes = groups.reduce((outer, group) => extend(outer, group.prefix, group, readPrefix), [root]);
  const withoutMethods = definition.route.replace(/^[^/{]*/, '');
  return extend(scopes, withoutMethods, definition, readPlace);
}
