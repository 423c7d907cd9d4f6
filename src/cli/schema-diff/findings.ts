/*
 * What the check reports of schemas. `--json` prints these among the findings about URLs, so keys may only be added.
 */

import { quote, type Route } from '../../core/route/route.js';
import { wholePatternOf } from '../table/entries.js';
import type { Example, Fix, Warning } from '../url-diff/findings.js';
import { describeEdit } from './edits.js';
import type { TriedChange } from './examples/confirm.js';

/** What a finding about a schema has, besides the keys of any other. */
interface Cause {
  /** What changed, in words that are the same for every route and path that has the changed schema. */
  cause: string;
  /** The changed field in this route, such as `body.author.name`. */
  field?: string;
}

export interface SchemaBreak extends Cause {
  kind: 'input-narrowed' | 'response-changed';
  /** Its name in the lock. */
  route: string;
  message: string;
  /**
   * `url` is the route's pattern. `in` is the input, or the key of the response. `value` is what that holds, and
   * `excerpt` the part of it that matters, as text.
   */
  example: Example & { in: string; value?: unknown; excerpt?: string };
  /** Its `line` is advice, not code. */
  mend: Fix;
}

export type SchemaWarning = Warning & Cause;

export interface SchemaFindings {
  breaks: SchemaBreak[];
  warnings: SchemaWarning[];
}

/** A locked route, and the one that gets its requests today. */
export interface RoutePair {
  old: Route;
  today: Route;
  method: string;
}

/** What a finding is about: a field, with its path and its own name, or else words such as `the 200 response`. */
export type Subject = string | { field: string; name: string };

interface BreakDetails {
  /** `body`, or `200`. */
  key: string;
  example?: TriedChange['example'];
  advice: string;
}

/** Adds the findings about one pair of routes to the report. Each is a sentence, of a subject and what is said of it. */
export class Reporter {
  readonly #pair: RoutePair;
  readonly #findings: SchemaFindings;
  readonly #messages = new Set<string>();

  constructor(pair: RoutePair, findings: SchemaFindings) {
    this.#pair = pair;
    this.#findings = findings;
  }

  inputBreak(subject: Subject, problem: string, details: BreakDetails, status = 422): void {
    this.#addBreak('input-narrowed', subject, problem, details, { status });
  }

  responseBreak(subject: Subject, problem: string, details: BreakDetails): void {
    this.#addBreak('response-changed', subject, problem, details, { route: this.#pair.today.name });
  }

  warn(kind: Warning['kind'], subject: Subject, problem: string): void {
    const finding = this.#ifNew(subject, problem);
    if (finding) this.#findings.warnings.push({ kind, ...finding });
  }

  notCompared(subject: Subject, reason: string): void {
    this.warn('not-compared', subject, `was not compared: ${reason}`);
  }

  /** Reports a change that no example confirmed. `suspicion` is what would have been said of it. */
  doubt(subject: Subject, { change }: TriedChange, suspicion: string): void {
    if (change.kind !== 'unread') {
      this.notCompared(subject, `by its JSON Schema it ${suspicion}, but no example confirms that`);
      return;
    }
    // The edit names its own field, so it is one cause under whatever name the schema stands.
    const shared = { field: typeof subject === 'string' ? subject : subject.field, name: 'a schema' };
    const effect = change.isOneOf ? 'so a value may now fit two members of a oneOf' : "and the check can't read that";
    this.notCompared(shared, `${describeEdit(change.edit)}, ${effect}`);
  }

  #addBreak(kind: SchemaBreak['kind'], subject: Subject, problem: string, details: BreakDetails, now: Example['now']) {
    const { old, today, method } = this.#pair;
    const finding = this.#ifNew(subject, problem);
    if (!finding) return;
    const example = { method, url: wholePatternOf(old), now, in: details.key, ...details.example };
    const mend = { route: today.name, line: details.advice, isEnough: false };
    this.#findings.breaks.push({ kind, ...finding, example, mend });
  }

  /** Several members of a union may differ in the same way, which is said once. */
  #ifNew(subject: Subject, problem: string) {
    const { field, name } = typeof subject === 'string' ? { field: undefined, name: subject } : subject;
    const message = `${quote(this.#pair.old)}: ${field ?? name} ${problem}.`;
    if (this.#messages.has(message)) return undefined;
    this.#messages.add(message);
    return { route: this.#pair.old.name, message, cause: `${name} ${problem}`, field };
  }
}
