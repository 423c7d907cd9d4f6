/*
 * Counts the issues that a JSON Schema proves a value to have, and runs none of the app's code. The count may be too low,
 * but a value that the schema would accept always counts 0. For `z.array(z.object({ id: z.int(), email: z.email() }))`:
 *
 *   [{ id: 'x', email: 'a' }, {}]   →   3 issues (a wrong type, two missing fields), and 1 unchecked value (the email)
 */

import type { SchemaIssue } from '../../core/route/schema-types.js';
import { MAX_ISSUES } from '../../schema/input-error.js';
import { isContainer, type Json } from '../../schema/json.js';
import type { SchemaReader } from '../../schema/reader/schema-reader.js';
import { typeOfValue, type ValueSet, valueSetsOf } from '../../schema/reader/value-sets.js';
import { countValues } from './input-size.js';
import { breaksLimits, provabilityOf, unprovableRulesOf } from './provable-schema.js';

/** How many issues to allow for in each value of an object or list whose schema is not known. */
const ISSUES_PER_OPAQUE_VALUE = 20;

interface IssueTally {
  issues: number;
  uncheckedValues: number;
}

/** One count, of one request's input. */
export class IssueCount {
  /** The first issues. One place is left for the issue that names the limit. */
  readonly examples: SchemaIssue[] = [];
  /** The values that may have an issue which the JSON Schema can't prove. */
  uncheckedValues = 0;
  /** How many issues the library might hold at once beyond those proved. It decides on an early stop, and rejects nothing. */
  possibleIssues = 0;
  readonly #limit: number;
  readonly #takesListsAsObjects: boolean;
  readonly #path: (string | number)[] = [];
  /** What nested unions have found. Without it, members with the same recursive field would take exponential time. */
  readonly #known = new Map<SchemaReader, Map<unknown, IssueTally>>();
  #openUnions = 0;

  constructor(limit: number, vendor: string) {
    this.#limit = limit;
    this.#takesListsAsObjects = vendor === 'arktype';
  }

  /** The issues in a value, up to just past the limit. `inRefined` says that a function of the app's will see it. */
  issuesIn(value: unknown, reader: SchemaReader, inRefined = false): number {
    const provability = provabilityOf(reader);
    const isRefined = inRefined || provability === 'refined';
    const all = valueSetsOf(reader);
    // A key that the schema forbids proves nothing, since in an intersection zod lets the other side take it.
    if (provability !== 'opaque' && all.length === 0) {
      this.uncheckedValues++;
      return 0;
    }
    if (reader.isUnknown && provability !== 'opaque' && !isRefined) return 0;
    if (provability === 'opaque' || reader.isUnknown || typeof value === 'bigint' || value === undefined) {
      const values = countValues(value);
      this.uncheckedValues += values;
      if (isContainer(value)) this.possibleIssues += values * ISSUES_PER_OPAQUE_VALUE;
      return 0;
    }
    if (isRefined) this.uncheckedValues++;

    const sets = this.#candidatesFor(value, reader);
    const [first] = sets;
    // A library has an issue for each member that it tries.
    if (!first) return all.length * this.#issue(`Expected ${describeExpected(all, value)}.`);
    if (sets.length === 1) return this.#issuesInSet(value, first, isRefined);
    const issues = this.#issuesInUnion(value, reader, sets, isRefined);
    if (issues > 0) this.#issue('It fits no member of the union.');
    return issues;
  }

  /** The sets that have the value's type. In a tagged union, a library tries only those that have its tag too. */
  #candidatesFor(value: unknown, reader: SchemaReader): ValueSet[] {
    const type = typeOfValue(value);
    const mayBeObject = this.#takesListsAsObjects && (type === 'array' || type === 'file');
    const sets = valueSetsOf(reader).filter((set) => set.type === type || (mayBeObject && set.type === 'object'));
    if (type !== 'object' || sets.length < 2 || !reader.keyword('oneOf')) return sets;
    return sets.filter((set) => !hasOtherTag(value as Json, set));
  }

  #issuesInUnion(value: unknown, reader: SchemaReader, sets: ValueSet[], isRefined: boolean): number {
    const known = this.#known.get(reader) ?? new Map<unknown, IssueTally>();
    const before = this.uncheckedValues;
    let tally = known.get(value);
    if (!tally) {
      this.#openUnions++;
      tally = this.#tallyMembers(value, sets, isRefined);
      this.#openUnions--;
      if (this.#openUnions > 0 && isContainer(value)) this.#known.set(reader, known.set(value, tally));
    }
    this.uncheckedValues = before + tally.uncheckedValues;
    return tally.issues;
  }

  /** No issues if any member may fit, and otherwise those of them all. */
  #tallyMembers(value: unknown, sets: ValueSet[], isRefined: boolean): IssueTally {
    let total = 0;
    for (const set of sets) {
      this.uncheckedValues = 0;
      const issues = this.#issuesInSet(value, set, isRefined);
      if (issues === 0) {
        // The library collects the issues of the members before this one, and then discards them.
        this.possibleIssues = Math.max(this.possibleIssues, total);
        return { issues: 0, uncheckedValues: this.uncheckedValues };
      }
      total += issues;
    }
    return { issues: total, uncheckedValues: this.uncheckedValues };
  }

  #issuesInSet(value: unknown, set: ValueSet, isRefined: boolean): number {
    this.uncheckedValues += unprovableRulesOf(set, value);
    if (set.type === 'array') return this.#issuesInList(value as unknown[], set, isRefined);
    if (set.type === 'object') return this.#issuesInObject(value as Json, set, isRefined);
    return breaksLimits(set, value) ? this.#issue(`It is not an allowed ${set.type}.`) : 0;
  }

  #issuesInList(list: unknown[], set: ValueSet, isRefined: boolean): number {
    let issues = 0;
    for (let at = 0; at < list.length && issues <= this.#limit; at++) {
      issues += this.#issuesAt(at, list[at], set.item(at), isRefined);
    }
    return issues;
  }

  #issuesInObject(object: Json, set: ValueSet, isRefined: boolean): number {
    let issues = 0;
    for (const name of set.required) {
      if (name in object) continue;
      const field = set.field(name);
      if (field.isUnknown || provabilityOf(field) === 'opaque') this.uncheckedValues++;
      else issues += this.#issue('It is required.', name);
    }
    for (const name of Object.keys(object)) {
      if (issues > this.#limit) break;
      const field = set.field(name);
      // zod skips `__proto__`, whatever the schema says.
      const isIgnored = name === '__proto__' || (set.names.size > 0 && provabilityOf(field) === 'unmentioned');
      if (!isIgnored) issues += this.#issuesAt(name, object[name], field, isRefined);
    }
    return issues;
  }

  #issuesAt(key: string | number, value: unknown, reader: SchemaReader, isRefined: boolean): number {
    this.#path.push(key);
    const issues = this.issuesIn(value, reader, isRefined);
    this.#path.pop();
    return issues;
  }

  /** Notes an issue here, or in a missing field, and returns its count, which is 1. */
  #issue(message: string, field?: string): number {
    if (this.#openUnions === 0 && this.examples.length < MAX_ISSUES - 1) {
      this.examples.push({ path: this.#path.concat(field ?? []), message });
    }
    return 1;
  }
}

/** Whether an object's tag, such as `kind: 'card'`, rules out this member of a union. */
function hasOtherTag(object: Json, set: ValueSet): boolean {
  for (const [name, tag] of set.tags) {
    const sent = Object.hasOwn(object, name) ? object[name] : undefined;
    if (typeof sent === typeof tag && sent !== tag && provabilityOf(set.field(name)) === 'exact') return true;
  }
  return false;
}

function describeExpected(sets: readonly ValueSet[], value: unknown): string {
  const types = new Set(sets.map((set) => set.type));
  return types.has(typeOfValue(value)) ? 'the tag of a member of the union' : [...types].join(' or ');
}
