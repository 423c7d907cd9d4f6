/*
 * Finds the security schemes and `$ref`s that an OpenAPI document names but doesn't define. They come from a route's
 * `openapi` or from the options, which are written by hand.
 */

import type { OpenApiDocument } from '../../openapi/types.js';
import { groupBy, isObject, type Json } from '../../schema/json.js';
import { targetOf } from '../../schema/reader/schema-branches.js';
import { counted } from '../terminal.js';

/** Under these keywords lies data, in which `$ref` and `security` are keys like any other. */
const HOLDS_DATA = /^(?:const|default|enum|example|value|x-(?!oai-).*)$/;
/** And under these lie names, which may look like any keyword. */
const HOLDS_NAMES =
  /^(?:(?:patternP|p)roperties|\$defs|(?:dependentS|s)chemas|responses|parameters|examples|requestBodies|headers|securitySchemes|links|callbacks|encoding)$/;

interface UndefinedReference {
  problem: string;
  path: string[];
}

/** One line for each security scheme or reference that is missing, however often it is named. */
export function undefinedReferences(document: OpenApiDocument): string[] {
  const schemes = document.components?.securitySchemes ?? {};

  function problemsOf({ $ref, security }: Json): string[] {
    const named = Array.isArray(security) ? security.filter(isObject).flatMap(Object.keys) : [];
    const isUndefined = typeof $ref === 'string' && /^#\//.test($ref) && !targetOf({ $ref }, document);
    return [
      ...named
        .filter((name) => !Object.hasOwn(schemes, name))
        .map((name) => `The scheme "${name}" is not in components.securitySchemes`),
      ...(isUndefined ? [`The $ref "${$ref}" leads nowhere`] : []),
    ];
  }

  function visit(node: unknown, path: string[], hasNames = false): UndefinedReference[] {
    if (Array.isArray(node)) return node.flatMap((item, at) => visit(item, [...path, `${at}`]));
    if (!isObject(node)) return [];
    const inner = Object.entries(node).flatMap(([key, value]) => {
      if (hasNames) return visit(value, [...path, key]);
      const isData = HOLDS_DATA.test(key) || (key === 'examples' && Array.isArray(value));
      return isData ? [] : visit(value, [...path, key], HOLDS_NAMES.test(key));
    });
    return hasNames ? inner : [...problemsOf(node).map((problem) => ({ problem, path })), ...inner];
  }

  return [...groupBy(visit(document, []), ({ problem }) => problem)].map(([problem, [first, ...others]]) => {
    const more = others.length > 0 ? `, and in ${counted(others.length, 'other place')}` : '';
    return `${problem}. It is named in ${first?.path.join(' > ') || 'the options'}${more}.`;
  });
}
