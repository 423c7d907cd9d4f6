/*
 * Bundlers check no types, so the options of `createRouter` are checked at start-up, before any request depends on them.
 */

import { showValue } from '../errors/describe.js';
import { checkKeys } from '../errors/options.js';
import { parseOrigin } from '../link/origin.js';
import type { RouterOptions } from './types.js';

const FUNCTION_OPTIONS = ['notFound', 'onError', 'renderError', 'validate'] as const;
const OPTIONS = ['use', 'origin', ...FUNCTION_OPTIONS, 'trailingSlash', 'assetBase', 'methodOverride', 'hostAliases'];

export function checkRouterOptions(options: RouterOptions): void {
  checkKeys('createRouter', options, OPTIONS);
  const { origin, trailingSlash = 'redirect' } = options;
  if (trailingSlash !== 'strict' && trailingSlash !== 'redirect') {
    throw invalid('trailingSlash', trailingSlash, "'redirect' or 'strict'");
  }
  if (typeof origin === 'string') parseOrigin(origin);
  for (const name of FUNCTION_OPTIONS) {
    if (options[name] && typeof options[name] !== 'function') throw invalid(name, options[name], 'a function');
  }
}

function invalid(option: string, given: unknown, expected: string): TypeError {
  return new TypeError(`createRouter: \`${option}\` got ${showValue(given)}. Pass ${expected}.`);
}
