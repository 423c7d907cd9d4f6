import { isRepeated, type Part } from '../../core/pattern/part.js';
import { accepts } from '../../core/pattern/regexp.js';
import type { Route } from '../../core/route/route.js';

/** Whether a param's value may hold slashes. */
export function spansSegments(part: Part): boolean {
  return isRepeated(part) || (!!part.name && ['/', 'a/b'].some((text) => accepts(part, text)));
}

/** Whether a param takes only the words that it lists, as `(about|terms)` does. */
export function isWordList(part: Part): boolean {
  return part.kind === 'constrained' && !isRepeated(part) && /^(?:[\w|/%-]|\\\W)+$/.test(part.source);
}

/** Whether a param makes its route a catch-all, as in `/api/*` and `/api/:rest+`, but not in `GET /files/:path+`. */
export function isCatchAll({ methods }: Route, part: Part): boolean {
  return part.kind === 'wildcard' || (spansSegments(part) && methods.includes('*'));
}
