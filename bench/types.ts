export type Values = Record<string, string>;

/** A request for a route, and the params that it must give. */
export interface Sample {
  /** `localhost` by default. */
  host?: string;
  path: string;
  params: Values;
}

export interface BenchRoute {
  name: string;
  method: string;
  /** waymark's pattern, with the host if it has one. */
  path: string;
  /** Hono's nearest patterns, where they differ. */
  hono?: string[];
  /** path-to-regexp's, where it differs. */
  template?: string;
  /** waymark's `translations`. */
  translations?: Values;
  /** The template that path-to-regexp needs for one locale, in place of a default or a translation. */
  localTemplate?: { locale: string; template: string };
  params: string[];
  sample(): Sample;
}

/** The options of `defineRoutes`. */
export interface TableOptions {
  defaults?: Values;
  localeParam?: string;
}

export interface BenchRequest extends Sample {
  route: BenchRoute;
}

/** What to measure. It goes to another process as JSON. */
export interface Job {
  work: 'fetch' | 'find' | 'link' | 'start' | 'hold' | 'validate';
  table: string;
  form?: string;
  /** Which of the validated routes is asked. */
  method?: 'GET' | 'POST';
  /** How many pass-through middlewares the app has. */
  middleware?: number;
  /** Whether waymark's app has `debugRoutes` in `use`, and its peer's a middleware that compares the path. */
  debug?: boolean;
  /** Whether the requests are for paths that no route has. */
  miss?: boolean;
  /** The number of requests, and the length of a hostile path. */
  count?: number;
  length?: number;
  subject?: string;
}

export interface AppOptions {
  /** What every handler returns. `read` gets a param from `source`, by default as a property. */
  respond<Source>(
    route: BenchRoute,
    source: Source,
    read?: (source: Source, name: string) => string | undefined,
  ): Response;
  notFound(): Response;
  middleware: number;
  debug?: boolean | undefined;
}

export type Fetch = (request: Request) => Response | Promise<Response>;

export interface Found {
  params?: object | undefined;
}

/** A module in `subjects/`. It has only the functions for the works that it takes part in. */
export interface Subject {
  app(routes: BenchRoute[], options: AppOptions): Fetch;
  finder(routes: BenchRoute[]): (method: string, path: string) => Found;
  nameOf(found: Found): string;
  linker(routes: BenchRoute[], options?: TableOptions): (route: BenchRoute, params: Values) => string;
  /** An app with the schemas of `contracts.ts`, whose handlers pass their checked input to `respond`. */
  validated(respond: (...input: unknown[]) => Response): Fetch;
}

export interface Row {
  id: string;
  label: string;
  job: Job;
  /** The first is the one that the summary compares with. */
  peers: string[];
  /** Whether it uses a feature that the last release lacks. */
  isNew?: boolean;
  /** The line of the summary that it counts towards. */
  group?: string;
  /** The row that has a tenth of this one's routes, or of its path. */
  grownFrom?: string;
}

/** By row, runtime and subject: a time or a size, so less is better. */
export type Results = Record<string, Record<string, Record<string, number>>>;
