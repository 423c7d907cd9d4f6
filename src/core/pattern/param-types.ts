/*
 * The parser of `parse.ts` again, for the type checker. It finds only the params: their names, whether each may be
 * left out or be a list, and their regexes.
 */

export interface Param<Name extends string = string, Optional = boolean, List = boolean, Regex = string> {
  name: Name;
  optional: Optional;
  list: List;
  /** The regex of a named param, or `''` if it has none. */
  regex: Regex;
}

/** The text that a param matches: `'en' | 'de'` for a list of words such as `(en|de)`, and otherwise `string`. */
export type TextOf<P> = P extends { list: false; regex: infer Regex extends string }
  ? `|${Regex}|` extends `${string}${'||' | '$' | Exclude<Punctuation, '-' | '|'>}${string}`
    ? string
    : Words<Regex>
  : string;

type Words<Text, Found = never> = Text extends `${infer First}|${infer Rest}`
  ? Words<Rest, Found | First>
  : Found | Text;

/** The params of a pattern, in order. */
export type ParamsOf<Path extends string> = Path extends `${string}${'*' | '(' | '{' | '\\'}${string}`
  ? Scan<Path>
  : BySegment<Path>;

// Where no group can cross a slash, segments are scanned alone. The checker then reuses its work for each `:id`.
type BySegment<Path, Found extends Param[] = []> = Path extends `${string}:${string}`
  ? Path extends `${infer Segment}/${infer Rest}`
    ? BySegment<Rest, Segment extends `${string}:${string}` ? [...Found, ...Scan<`/${Segment}`>] : Found>
    : [...Found, ...Scan<`/${Path}`>]
  : Found;

type Characters<Text, Found = never> = Text extends `${infer First}${infer Rest}`
  ? Characters<Rest, Found | First>
  : Found;

type Punctuation = Characters<' !"#%&\'()*+,-./:;<=>?@[\\]^`{|}~'>;
type Modifier = '?' | '+' | '*';

/** `Unnamed` counts the groups without a name so far; `Braced` says whether the scan is inside `{}`. */
type Scan<
  Text,
  Found extends Param[] = [],
  Unnamed extends 0[] = [],
  Braced = false,
> = Text extends `${infer First}${infer Rest}`
  ? First extends '\\'
    ? Scan<Rest extends `${infer _}${infer After}` ? After : '', Found, Unnamed, Braced>
    : First extends '{'
      ? Scan<Rest, Found, Unnamed, true>
      : First extends '}'
        ? Scan<WithoutModifier<Rest>, Found, Unnamed>
        : First extends '*' | '('
          ? AfterGroup<
              [`${Unnamed['length']}`, First extends '*' ? Rest : WithoutRegex<Text>, ''],
              First extends '*' ? true : false,
              Found,
              [...Unnamed, 0],
              Braced
            >
          : Text extends `/:${infer Named}`
            ? AfterGroup<SegmentName<Named>, false, Found, Unnamed, Braced>
            : First extends ':'
              ? AfterGroup<Name<Rest>, false, Found, Unnamed, Braced>
              : Scan<Rest, Found, Unnamed, Braced>
  : Found;

type AfterGroup<Group, Wildcard extends boolean, Found extends Param[], Unnamed extends 0[], Braced> = Group extends [
  infer GroupName extends string,
  infer Rest,
  infer Regex extends string,
]
  ? Scan<
      Braced extends true ? Rest : WithoutModifier<Rest>,
      [...Found, ToParam<GroupName, Wildcard, Braced extends true ? AfterBrace<Rest> : Rest, Regex>],
      Unnamed,
      Braced
    >
  : never;

type ToParam<GroupName extends string, Wildcard extends boolean, Rest, Regex extends string> = Param<
  GroupName,
  Rest extends `${'?' | '*'}${string}` ? true : false,
  Rest extends `${'+' | '*'}${string}` ? true : Wildcard,
  Regex
>;

/** A name, what follows it and its regex, and that regex. `Also` is punctuation that the name may hold. */
type Name<Text, Also = never, Read extends string = ''> = Text extends `${infer First}${infer Rest}`
  ? First extends Exclude<Punctuation, Also>
    ? [Read, WithoutRegex<Text>, RegexAt<Text>]
    : Name<Rest, Also, `${Read}${First}`>
  : [Read, '', ''];

type SegmentEnd = `${'' | '}'}${'' | Modifier}${'' | `${'/' | '{/' | '{.'}${string}`}`;

type SegmentName<Text> =
  Name<Text, '-'> extends [infer Kebab, SegmentEnd, unknown]
    ? Kebab extends `${string}-` | `${string}--${string}`
      ? Name<Text>
      : Name<Text, '-'>
    : Name<Text>;

type WithoutModifier<Text> = Text extends `${Modifier}${infer Rest}` ? Rest : Text;
type AfterBrace<Text> = Text extends `${string}}${infer Rest}` ? Rest : '';
/** A param's regex up to its first `)`, which is enough to tell a list of words from any other regex. */
type RegexAt<Text> = Text extends `(${infer Regex})${string}` ? Regex : '';
type WithoutRegex<Text> = Text extends `(${infer Rest}` ? AfterParens<Rest, [0]> : Text;

type AfterParens<Text, Open extends 0[]> = Open extends [0, ...infer Outer extends 0[]]
  ? Text extends `\\${infer _}${infer Rest}`
    ? AfterParens<Rest, Open>
    : Text extends `${infer First}${infer Rest}`
      ? AfterParens<Rest, First extends '(' ? [...Open, 0] : First extends ')' ? Outer : Open>
      : ''
  : Text;
