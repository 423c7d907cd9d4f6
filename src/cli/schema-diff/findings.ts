/*
 * What the check reports of schemas. `--json` prints these among the findings about URLs, with the same keys.
 */

import { excerpt } from '../../core/errors/excerpt.js';
import { quote, type Route } from '../../core/route/route.js';
import { isObject, mapValues } from '../../schema/json.js';
import type { ValueSet } from '../../schema/reader/value-sets.js';
import { patternOf } from '../table/entries.js';
import { counted } from '../terminal.js';
import type { Example, Fix, Warning } from '../url-diff/findings.js';
import type { Difference } from './difference.js';

export interface SchemaBreak {
  kind: 'input-narrowed' | 'response-changed';
  /** Its name in the lock. */
  route: string;
  message: string;
  /** `url` is the route's pattern. `in` is the input, or the key of the response, and `value` what it holds. */
  example: Example & { in: string; value?: unknown };
  /** Its `line` is advice, not code. */
  mend: Fix;
}

export interface SchemaFindings {
  breaks: SchemaBreak[];
  warnings: Warning[];
}

/** A locked route, and the one that gets its requests today. */
export interface Pair {
  old: Route;
  today: Route;
  method: string;
}

interface Problem {
  /** `body`, or `200`. */
  key: string;
  problem: string;
  value?: unknown;
  advice: string;
}

/** Adds the findings about one pair of routes to the report. */
export class Reporter {
  readonly #pair: Pair;
  readonly #findings: SchemaFindings;
  readonly #messages = new Set<string>();

  constructor(pair: Pair, findings: SchemaFindings) {
    this.#pair = pair;
    this.#findings = findings;
  }

  inputBreak(problem: Problem, status = 422): void {
    this.#addBreak('input-narrowed', problem, { status });
  }

  responseBreak(problem: Problem): void {
    this.#addBreak('response-changed', problem, { route: this.#pair.today.name });
  }

  warn(kind: Warning['kind'], problem: string): void {
    const message = this.#messageIfNew(problem);
    if (message) this.#findings.warnings.push({ kind, route: this.#pair.old.name, message });
  }

  notCompared(subject: string, reason: string): void {
    this.warn('not-compared', `${subject} was not compared: ${reason}`);
  }

  #addBreak(kind: SchemaBreak['kind'], { key, problem, value, advice }: Problem, now: Example['now']): void {
    const { old, today, method } = this.#pair;
    const message = this.#messageIfNew(problem);
    if (!message) return;
    const example = { method, url: patternOf(old), now, in: key, value: withFilesDescribed(value) };
    const fix = { route: today.name, line: advice, isEnough: false };
    this.#findings.breaks.push({ kind, route: old.name, message, example, mend: fix });
  }

  /** Several members of a union may differ in the same way. */
  #messageIfNew(problem: string): string | undefined {
    if (this.#messages.has(problem)) return undefined;
    this.#messages.add(problem);
    return `${quote(this.#pair.old)}: ${problem}.`;
  }
}

export function formatSchemaBreaks(breaks: SchemaBreak[]): string[] {
  return breaks.flatMap(({ message, example, mend: fix }) => [
    `broken: ${message}`,
    ...formatExample(example),
    `  Fix: ${fix.line}`,
    '',
  ]);
}

function formatExample({ now, in: key, value }: SchemaBreak['example']): string[] {
  if ('route' in now) return value === undefined ? [] : [`  Old clients may get ${formatValue(value)}`];
  const request = value === undefined ? 'Such a request' : `A request with the ${key} ${formatValue(value)}`;
  return [`  ${request} was valid, and now gets a ${now.status}.`];
}

/** JSON, in which a long string or list is cut short. */
export function formatValue(value: unknown): string {
  if (typeof value === 'string' && value.length > 40) {
    return `${JSON.stringify(excerpt(value, 10))} (${counted(value.length, 'character')})`;
  }
  if (value instanceof Blob) return formatValue(withFilesDescribed(value));
  if (Array.isArray(value)) {
    if (value.length > 4) return `[${formatValue(value[0])}, …] (${counted(value.length, 'item')})`;
    return `[${value.map(formatValue).join(', ')}]`;
  }
  if (!isObject(value)) return JSON.stringify(value);
  const fields = Object.entries(value).map(([name, field]) => `${JSON.stringify(name)}: ${formatValue(field)}`);
  return `{${fields.join(', ')}}`;
}

function withFilesDescribed(value: unknown): unknown {
  if (value instanceof Blob) return { file: value.type, bytes: value.size };
  if (Array.isArray(value)) return value.map(withFilesDescribed);
  return isObject(value) ? mapValues(value, withFilesDescribed) : value;
}

/** `['tags', 0, 'id']` is `.tags[0].id`. A field of any name is `.*`. */
export function formatPath(path: Difference['path']): string {
  const formatStep = (step: Difference['path'][number]) => {
    if (step === null) return '.*';
    return typeof step === 'string' && /^[\w$-]+$/.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`;
  };
  return path.map(formatStep).join('');
}

export const TYPE_NAMES: Record<ValueSet['type'], string> = {
  string: 'a string',
  number: 'a number',
  boolean: 'a boolean',
  null: 'null',
  array: 'an array',
  object: 'an object',
  file: 'a file',
};
