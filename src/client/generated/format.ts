/*
 * What `waymark client` writes into a module. Apps commit that module, so this is a stored format: a later release must
 * read each format as it stands here. Format 2 adds `SiteData` and a route's `translations`, and is written only for a
 * table that has some of those.
 */

export type FormatVersion = 1 | 2;

/** The table's options, as far as the module's links need them. */
export interface SiteData {
  readonly defaults?: Readonly<Record<string, string>>;
  readonly localeParam?: string;
  /** The most specific alias comes first. */
  readonly hostAliases?: readonly { readonly alias: string; readonly host: string }[];
}

/** Fixed text, or `{prefix:name(regex)suffix}modifier` as URLPattern divides a pattern. What is empty is left out. */
export type PartData =
  | string
  | {
      readonly prefix?: string;
      readonly name?: string;
      /** A plain param has none, and a wildcard has `.*`. */
      readonly regex?: string;
      readonly suffix?: string;
      readonly modifier?: string;
    };

export interface PatternData {
  /** The methods and the whole pattern, with the base and the groups' prefixes: `GET /api/posts/:id`. */
  readonly route: string;
  readonly host?: readonly PartData[];
  readonly path: readonly PartData[];
}

/** A conflicting route: its name if it is in the module, or else the pattern of a translated or old path, or of a route that `--only` left out. */
export type ConflictData = string | (PatternData & { readonly name?: string });

/** A pattern that links are made from. */
export interface LinkPatternData extends PatternData {
  /** The routes that might take a link to this one. Without `fullMatcher`, each is sure to win if it matches. */
  readonly rivals?: readonly ConflictData[];
  /** More of those, which lose a tie, since they come later in the table. Only `fullMatcher` has them. */
  readonly laterRivals?: readonly ConflictData[];
}

export interface RouteData extends LinkPatternData {
  /** A translated route's links are made from these. The locale `''` is that of a link with none. */
  readonly translations?: readonly (LinkPatternData & { readonly locales: readonly string[] })[];
  readonly hasQuerySchema?: boolean;
  /** How the request's body is sent. It is left out for plain JSON. */
  readonly body?: {
    readonly kind: 'data' | 'media';
    readonly mediaTypes: readonly string[];
    /** What a form must send for a boolean that a call leaves out, which would otherwise arrive as `false`. */
    readonly defaults?: Readonly<Record<string, string>>;
  };
  /** By status, `4XX`, `5XX` or `default`. */
  readonly responses?: Readonly<Record<string, 'data' | 'empty' | 'media' | 'events'>>;
}

/** Routes and groups, nested as in the real table. */
export interface TableData {
  readonly [key: string]: RouteData | { readonly table: TableData };
}
