import { parsePattern } from '../pattern/parse.js';
import type { Part } from '../pattern/part.js';

/** `{id}` with no modifier: a param in OpenAPI and Laravel, but here only the fixed text `id`. */
const BRACED_NAME = /(?<!\\)\{([A-Za-z_][\w-]*)\}(?![?+*])/g;

/** For `/posts/{id}`: a sentence that points to `:id`, and the parts of the path that was likely meant. */
export function bracedParamHint({ text }: { text: { path: string } }): { message: string; parts: Part[] } | undefined {
  const [found] = text.path.matchAll(BRACED_NAME);
  if (!found) return undefined;
  const [braced, name] = found;
  try {
    // Without names, since two may be alike.
    const parts = parsePattern(text.path.replace(BRACED_NAME, '{([^\\/]+?)}'), '/');
    return { message: `${braced} matches only the text "${name}". For a param, write :${name}`, parts };
  } catch {
    // The braces were inside a regex, as in `(\p{L}+)`.
    return undefined;
  }
}
