import { escapeRegExp, wordsOf } from '../../pattern/regexp.js';
import { patternOf } from '../pattern-of.js';
import type { Scope } from '../route-text.js';

/**
 * The table's `localeParam`, as it stands in the text of patterns. A URL that leaves it out counts as having the locale
 * `''`, so `/:lang(en|de)?/about` takes three.
 */
export class LocaleParam {
  readonly name: string;
  /** Empty if the param has no default. */
  readonly defaultLocale: string;
  /** The param, with the text that is optional with it: `/:lang(en|de)?` or `{:lang(en|de).}?`. */
  readonly #group: RegExp;

  constructor(name: string, defaultLocale = '') {
    this.name = name;
    this.defaultLocale = defaultLocale;
    const param = `:${escapeRegExp(name)}`;
    this.#group = new RegExp(String.raw`(\{[^{}]*${param}|/?${param})\(([^()]*)\)([^{}]*\}|)([?+*]?)`);
  }

  /** The locales that a pattern takes. It has none unless the param is there, as a list of words. */
  localesIn(scope: Scope): readonly string[] {
    const [, , list = '', , modifier] = this.#group.exec(patternOf(scope)) ?? [];
    const words = modifier === '+' || modifier === '*' ? [] : wordsOf(list);
    return words.length > 0 && modifier ? [...words, ''] : words;
  }

  /** A pattern's text with no list of locales, by which to compare it with others. */
  withoutList(scope: Scope): string {
    return patternOf(scope).replace(this.#group, (group, before, list, after) =>
      wordsOf(list).length > 0 ? `${before}()${after}` : group,
    );
  }

  /** The same pattern for only these locales: `/:lang(de)/about` for `['de']`, and `/about` for `['']`. */
  narrow(scope: Scope, locales: readonly string[]): Scope {
    const list = locales.filter(Boolean).map(escapeRegExp).join('|');
    const rewrite = (text: string): string =>
      text.replace(this.#group, (group, before, _list, after, _modifier, at) => {
        if (list) return `${before}(${list})${after}${locales.includes('') ? '?' : ''}`;
        // Empty braces keep the text after the param from running into a name before it.
        return at > 0 && /\w/.test(text.charAt(at + group.length)) ? '{}' : '';
      });
    return { host: rewrite(scope.host), path: rewrite(scope.path) };
  }
}
