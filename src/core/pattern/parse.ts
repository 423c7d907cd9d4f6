/*
 * From a pattern's text to its parts, by the URLPattern standard's rules. `/:lang(en|de)?/posts/:id{.:format}?` becomes:
 *
 *   kind          prefix    name     source     modifier
 *   constrained   /         lang     en|de      ?
 *   text          /posts
 *   segment       /         id       [^\/]+?
 *   segment       .         format   [^\/]+?    ?
 *
 * `param-types.ts` finds the same params for the type checker, so a change of syntax is made in both. `route/simple-path.ts`
 * puts off parsing for paths of only text and `/:name` segments, so their meaning must stay as it is.
 */

import { readConstraint } from './constraint.js';
import { intern, memoized } from './memoized.js';
import { isNormalized, normalizePath } from './normalize-path.js';
import { type Delimiter, type Part, type PartKind, SEGMENT_SOURCES } from './part.js';

/** The most parts in a pattern. Matching takes time in proportion to the path times the parts, so both have a limit. */
const MAX_PARTS = 128;

/** Fixed text. It stops before a slash that leads into a param, since that slash is the param's prefix. */
const FIXED_TEXT = /(?:[^\\/:*?+({}]|\/(?![:(*])|\\.)*/sy;
/** These are text, since an engine loads Unicode's tables as soon as it parses such a regex. That takes milliseconds. */
const NAME = String.raw`:[$_\p{IDS}][$\p{IDC}]*`;
const MORE_WORDS = String.raw`(?:-[$\p{IDC}]+)+`;
const KEBAB_NAME = `(?<=/)${NAME}${MORE_WORDS}`;
const unicodeToken = /* @__PURE__ */ memoized((source) => new RegExp(source, 'uy'));
/** A name that is sure to be read whole without those tables. */
const ASCII_NAME = /:[A-Za-z_]\w*(?=[/(){}.?+*]|-:|$)/y;
/** What may follow a param that is all of its segment: `}`, a modifier, and then the end, `/`, `{/` or `{.`. */
const SEGMENT_END = /\}?[?+*]?(?:$|\/|\{[/.])/y;

/**
 * Parses URLPattern syntax, or throws an `Error` that says what is wrong with it. `hostParts` are those of the route's
 * host, whose params share their names and numbering with those of its path.
 */
export function parsePattern(input: string, delimiter: Delimiter, hostParts: readonly Part[] = []): Part[] {
  return new Parser(input, delimiter, hostParts).parse();
}

/** Whether a param that is all of its segment may have this name, such as `id` or `post-id`. */
export function isParamName(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name) || new RegExp(`^${NAME}(?:${MORE_WORDS})?$`, 'u').test(`:${name}`);
}

class Parser {
  readonly #input: string;
  readonly #delimiter: Delimiter;
  readonly #segmentSource: string;
  readonly #names: string[];
  readonly #parts: Part[] = [];
  #at = 0;
  /** Fixed text that has been read, and is not yet a part since more may follow. */
  #text = '';

  constructor(input: string, delimiter: Delimiter, hostParts: readonly Part[]) {
    this.#input = input;
    this.#delimiter = delimiter;
    this.#segmentSource = SEGMENT_SOURCES[delimiter];
    this.#names = hostParts.map((part) => part.name);
  }

  parse(): Part[] {
    this.#text = this.#takeText();
    while (this.#at < this.#input.length) {
      this.#readGroup();
      this.#text += this.#takeText();
      if (this.#parts.length > MAX_PARTS) {
        throw new Error(`a pattern may have at most ${MAX_PARTS} parts. Take the rest with one wildcard`);
      }
    }
    this.#endText();
    return this.#parts;
  }

  /** Reads `/:name(regex)?` or `{prefix:name(regex)suffix}?`, of which any piece may be missing. */
  #readGroup(): void {
    const isBraced = this.#skip('{');
    let prefix = isBraced ? this.#takeText() : '';
    if (this.#skip('/')) prefix += '/';
    const name = this.#takeName();
    const source = this.#takeSource(name);
    const suffix = isBraced ? this.#takeText() : '';
    const isWellFormed = isBraced ? this.#skip('}') : source !== '';
    if (!isWellFormed) throw new Error(this.#describeUnexpected(isBraced));
    const modifier = this.#takeModifier();

    if (!source && !modifier) {
      this.#text += prefix;
      return;
    }
    this.#endText();
    this.#parts.push({
      kind: this.#kindOf(source),
      name: source ? this.#registerName(name) : '',
      prefix: this.#normalize(prefix),
      source,
      suffix: this.#normalize(suffix),
      modifier,
    });
  }

  #endText(): void {
    if (!this.#text) return;
    this.#parts.push({
      kind: 'text',
      name: '',
      prefix: this.#normalize(this.#text),
      source: '',
      suffix: '',
      modifier: '',
    });
    this.#text = '';
  }

  #kindOf(source: string): PartKind {
    if (source === '') return 'text';
    if (source === this.#segmentSource) return 'segment';
    return source === '.*' ? 'wildcard' : 'constrained';
  }

  /** The name that a param goes by: its own, or else the next number. */
  #registerName(given: string): string {
    const name = given || `${this.#names.filter((other) => /^\d/.test(other)).length}`;
    if (name === '__proto__') throw new Error('"__proto__" can\'t be the name of a param. Choose another');
    if (this.#names.includes(name)) {
      throw new Error(`two params are named "${name}". Rename one, in a nested resource with its \`param\` option`);
    }
    this.#names.push(name);
    return intern(name);
  }

  #normalize(text: string): string {
    if (this.#delimiter === '.') {
      if (/[^\w.-]/.test(text)) throw new Error(`a host must be ASCII, and "${text}" is not. Write its xn-- form`);
      return text.toLowerCase();
    }
    if (text.length === 0 || text === '/' || isNormalized(text)) return text;
    if (text.startsWith('/')) return normalizePath(text);
    // Text from the middle of a segment gets a stand-in for the segment's start, so that `.` is not a dot segment.
    return normalizePath(`/-${text}`).slice('/-'.length);
  }

  /** What is wrong at the current position, and what to do. */
  #describeUnexpected(isInGroup: boolean): string {
    const character = this.#input[this.#at];
    if (character === undefined) return 'a "{" is never closed. Add the "}", or write "\\\\{" for the character itself';
    const rest = this.#input.slice(this.#at);
    const asText = `write "\\\\${character}" for the character itself`;
    const unexpected = `unexpected "${character}"`;
    if (this.#delimiter === '.' && /^:\d/.test(rest))
      return `${unexpected}. A host matches on any port, so leave it out`;
    if (character === '\\') return 'it ends in a backslash, which escapes nothing. Remove it';
    if (isInGroup && character === '{') {
      return `${unexpected}. Groups can't nest. Write them side by side, as in "/a{/b}?{/c}?", or make two routes`;
    }
    if (isInGroup && /^\/?(?::[$_a-z]|[(*])/i.test(rest) && !/^\*\}/.test(rest)) {
      return `${unexpected}. A group holds one param at most. Give each its own, as in "{/:year}?{/:month}?"`;
    }
    if (isInGroup && /^[?+*]\}/.test(rest)) return `${unexpected}. A group's modifier goes after its "}"`;
    if (character === '?') return `${unexpected}. A pattern has no query: give the route a \`query\` schema`;
    if (character === ':')
      return `${unexpected}. Follow it with a param's name, which starts with a letter, or ${asText}`;
    if (character === '}') return `${unexpected}. Add the "{" that it closes, or ${asText}`;
    return `${unexpected}. Remove it, or ${asText}`;
  }

  #takeText(): string {
    const text = this.#take(FIXED_TEXT);
    return text.includes('\\') ? text.replace(/\\(.)/gs, '$1') : text;
  }

  /** A param's name. It may hold hyphens, as `:widget-id` does, where its param is all of a segment. */
  #takeName(): string {
    if (this.#input[this.#at] !== ':') return '';
    return (this.#take(ASCII_NAME) || this.#take(unicodeToken(this.#isAtKebabName() ? KEBAB_NAME : NAME))).slice(1);
  }

  #isAtKebabName(): boolean {
    const start = this.#at;
    const hasHyphens = this.#take(unicodeToken(KEBAB_NAME)) !== '';
    this.#takeParentheses();
    SEGMENT_END.lastIndex = this.#at;
    this.#at = start;
    return hasHyphens && SEGMENT_END.test(this.#input);
  }

  /** The regex of a param, which is empty if there is no param here. */
  #takeSource(name: string): string {
    const regex = this.#takeParentheses();
    if (regex) return readConstraint(regex.slice(1, -1));
    if (name) return this.#segmentSource;
    return this.#skip('*') ? '.*' : '';
  }

  /** From a `(` to the `)` that closes it. */
  #takeParentheses(): string {
    const start = this.#at;
    if (!this.#skip('(')) return '';
    for (let depth = 1; depth > 0; this.#at++) {
      const character = this.#input[this.#at];
      if (character === undefined)
        throw new Error('a "(" is never closed. Add the ")", or write "\\\\(" for the character itself');
      if (character === '\\') this.#at++;
      else if (character === '(') depth++;
      else if (character === ')') depth--;
    }
    return this.#input.slice(start, this.#at);
  }

  #takeModifier(): string {
    const character = this.#input[this.#at];
    if (character !== '?' && character !== '+' && character !== '*') return '';
    this.#at++;
    return character;
  }

  #skip(character: string): boolean {
    if (this.#input[this.#at] !== character) return false;
    this.#at++;
    return true;
  }

  #take(token: RegExp): string {
    const start = this.#at;
    token.lastIndex = start;
    if (token.test(this.#input)) this.#at = token.lastIndex;
    return this.#input.slice(start, this.#at);
  }
}
