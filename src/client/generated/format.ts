/*
 * What `waymark client` writes into a module. Apps commit that module, so this is a stored format: a later release must
 * read format 1 as it stands here, or else say to generate the module again.
 */

export const FORMAT = 1;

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

/** A conflicting route: its name if it is in the module, or else the pattern of an old path or of a route that `--only` left out. */
export type ConflictData = string | (PatternData & { readonly name?: string });

export interface RouteData extends PatternData {
  /** The routes that might take a link to this one. Without `fullMatcher`, each is sure to win if it matches. */
  readonly rivals?: readonly ConflictData[];
  /** More of those, which lose a tie, since they come later in the table. Only `fullMatcher` has them. */
  readonly laterRivals?: readonly ConflictData[];
  readonly hasQuerySchema?: boolean;
  /** It is left out for a body that is plain JSON. */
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
