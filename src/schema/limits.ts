import { showValue } from '../core/errors/describe.js';
import { checkKeys } from '../core/errors/options.js';

/** What `validator` takes. The defaults are chosen for a Worker's 128 MB. */
export interface ValidatorOptions {
  /** The largest body that a schema gets to see, files included: 1 MiB by default. A route may set its own. */
  maxBodyBytes?: number | undefined;
  /** The most fields in a form or a query, nested ones included: 120,000 by default. A repeated key counts once. */
  maxFields?: number | undefined;
  /** After how many issues the checking of large input stops: 40,000 by default. */
  maxIssues?: number | undefined;
  /**
   * The most values whose issues can't be counted beforehand, such as those that a refinement checks: 150,000 by
   * default, and no limit if `maxIssues` is `Infinity`.
   */
  maxValues?: number | undefined;
}

export type Limits = Record<keyof ValidatorOptions, number>;

const DEFAULTS: Limits = { maxBodyBytes: 2 ** 20, maxFields: 120_000, maxIssues: 40_000, maxValues: 150_000 };

export function limitsOf(options: ValidatorOptions | undefined): Limits {
  checkKeys('validator', options, Object.keys(DEFAULTS));
  function limit(name: keyof Limits, unit: string, fallback = DEFAULTS[name]): number {
    const value = options?.[name] ?? fallback;
    if (typeof value === 'number' && value >= 0) return value;
    throw new TypeError(`validator: ${name} must be a number of ${unit}, not ${showValue(value)}.`);
  }
  return {
    maxBodyBytes: limit('maxBodyBytes', 'bytes'),
    maxFields: limit('maxFields', 'fields'),
    maxIssues: limit('maxIssues', 'issues'),
    maxValues: limit('maxValues', 'values', options?.maxIssues === Infinity ? Infinity : undefined),
  };
}
