import { normalHostname } from '../pattern/normal-host.js';
import { parsePattern } from '../pattern/parse.js';
import type { Part } from '../pattern/part.js';
import { RouteError, type RouteErrorCode } from './route-error.js';
import { type RouteText, spellRouteText } from './route-text.js';
import type { RouteDefinition, RouteInfo } from './types.js';

// Normal literals and whole-segment params, with no name twice, and too short to have too many parts.
const SIMPLE_PATH = /^(?!.{257}|.*(:\w+\b).*\1\b)(?:\/(?:[\w~-][\w.~-]*|:[A-Za-z]\w*))+$/;

/** One route of a table. Most routes of a new isolate go unused, so what can wait is made on first need. */
export class Route {
  declare readonly name: string;
  /** Its place in the table. */
  declare readonly order: number;
  /** `['*']` for any method. */
  declare readonly methods: readonly string[];
  declare readonly text: RouteText;
  declare readonly definition: Partial<RouteDefinition>;
  declare readonly host: Part[] | undefined;
  /** Whether its path is sure to be valid without parsing: it has only literals and whole-segment params. */
  declare readonly isSimple: boolean;
  /** For an old path, the route that has moved from it. */
  movedTo: Route | undefined;
  info: RouteInfo | undefined;
  #keys: string[] | undefined;
  #path: Part[] | undefined;

  constructor(
    name: string,
    order: number,
    methods: readonly string[],
    text: RouteText,
    definition: Partial<RouteDefinition>,
  ) {
    this.name = name;
    this.order = order;
    this.methods = methods;
    this.text = text;
    this.definition = definition;
    this.isSimple = !text.host && SIMPLE_PATH.test(text.path);
    try {
      this.host = text.host ? parseHost(text.host) : undefined;
      if (!this.isSimple) void this.path;
    } catch (error) {
      throw routeError('bad-pattern', this, (error as Error).message);
    }
  }

  get path(): Part[] {
    this.#path ??= parsePattern(this.text.path, '/', this.host);
    return this.#path;
  }

  /** The host's groups, then the path's. */
  get groups(): Part[] {
    return [...(this.host ?? []), ...this.path].filter((part) => part.name);
  }

  /** The names of the groups. */
  get keys(): string[] {
    // Without parsing where it can, since the parts of a thousand routes would take half as much heap again.
    this.#keys ??= (
      this.isSimple ? (this.text.path.match(/(?<=:)\w+/g) ?? []) : this.groups.map((group) => group.name)
    ).map(intern);
    return this.#keys;
  }
}

/** A literal host is spelled as a request's will be, so that `127.1` is `127.0.0.1`. */
function parseHost(text: string): Part[] {
  const literal = /^[\w.-]+$/.test(text) && normalHostname(`http://${text}`);
  return parsePattern(literal || text.replace(/\b\.$/, ''), '.');
}

/** Engines intern the keys of objects, and an interned string is quicker to use as a key, to compare and to read. */
export function intern(name: string): string {
  return Object.keys({ [name]: 0 })[0]!;
}

/** A route as messages quote it: `"widget" (GET /widgets/:id)`. */
export function quote({ name, text }: Route): string {
  return `"${name}" (${spellRouteText(text)})`;
}

export function routeError(code: RouteErrorCode, route: Route, problem: string): RouteError {
  return new RouteError(code, `Route ${quote(route)}: ${problem}.`);
}
