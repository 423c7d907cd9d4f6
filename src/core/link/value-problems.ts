/*
 * What a link's error says about one bad value. The advice depends on the param: whether it is optional or repeated, and
 * whether it is in the host or the path.
 */

import { showValue } from '../errors/describe.js';
import { isOptional, isRepeated, type Part } from '../pattern/part.js';
import { accepts } from '../pattern/regexp.js';
import type { LinkRoute } from './link-table.js';

/** The problem with `''` for a param, and what to do. */
export function emptyValueProblem(route: LinkRoute, part: Part): string {
  const problem = `param "${part.name}" is empty. Pass a value`;
  if (isOptional(part)) return `${problem}, or leave it out`;
  // A modifier would leave a host with a stray dot, and a param with no name can't be shown with one.
  if (route.host?.includes(part) || /^\d/.test(part.name)) return problem;
  const param = part.kind === 'segment' ? `:${part.name}` : `:${part.name}(${part.source})`;
  const group = part.prefix === '/' && !part.suffix ? param : `{${part.prefix}${param}${part.suffix}}`;
  return `${problem}, or make it optional with "${group}${isRepeated(part) ? '*' : '?'}" and leave it out`;
}

/** The problem with a value that a param's regex rejects, and what to do. */
export function mismatchProblem(route: LinkRoute, part: Part, text: string): string {
  if (text === '') return emptyValueProblem(route, part);
  const problem = `param "${part.name}" is ${showValue(text)}, which doesn't match (${part.source})`;
  if (accepts(part, text)) {
    if (route.host?.includes(part))
      return `${problem}. A regex sees a host in ASCII, so pass its xn-- form, and allow that`;
    const escaped = showValue(encodeURIComponent(text));
    return `${problem}. A regex sees the value escaped, as ${escaped}. Let it take escapes such as %[\\dA-F]{2}, or check the value with a \`params\` schema instead`;
  }
  if (part.name === 'format')
    return `${problem}. Pass a format that does, or add this one to the pattern or to \`formats\``;
  return `${problem}. Pass a value that does`;
}
