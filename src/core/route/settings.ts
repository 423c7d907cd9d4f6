/*
 * The settings that may stand on a route, or in the options of `resource`, `group` or `defineRoutes`. The nearest wins.
 */

import { showValue } from '../errors/describe.js';
import { RouteError } from '../errors/route-error.js';
import type { RouteSettings } from './table-types.js';

export const SETTING_KEYS = ['responses', 'forms', 'maxBodyBytes'];

export function hasSettings({ responses, forms, maxBodyBytes }: RouteSettings): boolean {
  return responses !== undefined || forms !== undefined || maxBodyBytes !== undefined;
}

/** Bundlers check no types, and `forms: 'false'` or `maxBodyBytes: '1mb'` would silently switch a check off. */
export function checkSettings(owner: string, { responses, forms, maxBodyBytes }: RouteSettings): void {
  const invalid = (rule: string, given: unknown): RouteError =>
    new RouteError('bad-pattern', `${owner}: ${rule}, not ${showValue(given)}.`);
  if (responses && !isByStatus(responses)) {
    throw new RouteError('bad-pattern', `${owner}: give \`responses\` by status, as in { 200: schema }.`);
  }
  if (forms !== undefined && typeof forms !== 'boolean') throw invalid('`forms` must be true or false', forms);
  if (maxBodyBytes !== undefined && !(typeof maxBodyBytes === 'number' && maxBodyBytes >= 0)) {
    throw invalid('`maxBodyBytes` must be a number of bytes', maxBodyBytes);
  }
}

function isByStatus(responses: unknown): boolean {
  return typeof responses === 'object' && !Array.isArray(responses) && !('~standard' in Object(responses));
}

/** The settings that a route takes from its group, to be laid over its own definition. */
export function inheritedSettings(outer: RouteSettings, own: RouteSettings): RouteSettings {
  const { forms = outer.forms, maxBodyBytes = outer.maxBodyBytes } = own;
  // Merging would hide a mistake in the route's own from `checkSettings`.
  const inheritsResponses = outer.responses && isByStatus(own.responses ?? {});
  return {
    ...(inheritsResponses && { responses: { ...outer.responses, ...own.responses } }),
    ...(forms !== undefined && { forms }),
    ...(maxBodyBytes !== undefined && { maxBodyBytes }),
  };
}
