/*
 * Is every value that one schema allows also allowed by another? For an input, the locked schema is what old clients
 * send, and today's is what accepts it. For a response it is the other way round.
 *
 * An empty list of differences is a proof that all values fit, so whatever is in doubt must be in the list.
 */

import { isDeepStrictEqual } from 'node:util';
import { toJson } from '../../schema/json.js';
import type { SchemaReader } from '../../schema/reader/schema-reader.js';
import { type ValueSet, valueSetsOf } from '../../schema/reader/value-sets.js';
import {
  type Change,
  type Difference,
  difference,
  missing,
  mostSerious,
  rebuilt,
  weight,
  within,
} from './difference.js';
import { fits, fitsShape } from './fits.js';
import { allowsAnything, areDisjoint, isBigint, isOpaque, isRecord, opaqueParts } from './keywords.js';
import { unmetLimits } from './limits.js';
import { freshSample, listOf, objectOf, sampleOf, samplesOf } from './samples.js';

/** How values travel. In the first three they are text, which is read as the accepting schema says. */
export type Channel = 'params' | 'query' | 'headers' | 'body' | 'response';

export function findDifferences(sent: SchemaReader, accepted: SchemaReader, channel: Channel): Difference[] {
  return new SubsetCheck(channel).places(sent, accepted);
}

class SubsetCheck {
  readonly #channel: Channel;
  readonly #results = new Map<SchemaReader, Map<SchemaReader, Difference[]>>();
  /** The pairs that have been started, in order. */
  readonly #pairs: [sent: SchemaReader, accepted: SchemaReader][] = [];
  /** The results of pairs that were met again while they were still being compared. */
  readonly #reused = new Set<Difference[]>();

  constructor(channel: Channel) {
    this.#channel = channel;
  }

  /** A pair that is met again inside itself is assumed to fit. If that proves wrong, what rested on it is forgotten. */
  places(sent: SchemaReader, accepted: SchemaReader): Difference[] {
    const results = this.#results.get(sent) ?? new Map<SchemaReader, Difference[]>();
    this.#results.set(sent, results);
    const known = results.get(accepted);
    if (known) {
      this.#reused.add(known);
      return known;
    }
    const assumption: Difference[] = [];
    results.set(accepted, assumption);
    this.#pairs.push([sent, accepted]);
    const firstInner = this.#pairs.length;
    const differences = mostSerious(valueSetsOf(sent).flatMap((shape) => this.#shapeInPlace(shape, sent, accepted)));
    if (differences.length > 0 && this.#reused.has(assumption)) this.#forgetFitsFrom(firstInner);
    results.set(accepted, differences);
    return differences;
  }

  #forgetFitsFrom(index: number): void {
    for (const [sent, accepted] of this.#pairs.slice(index)) {
      const results = this.#results.get(sent);
      if (results?.get(accepted)?.length === 0) results.delete(accepted);
    }
  }

  #shapeInPlace(shape: ValueSet, sent: SchemaReader, accepted: SchemaReader): Difference[] {
    const here = (change: Change) => [difference(change, () => samplesOf(shape))];
    if (allowsAnything(accepted))
      return allowsAnything(sent) || this.#channel === 'response' ? [] : here({ kind: 'untested' });
    if (valueSetsOf(accepted).length === 0) return here({ kind: 'forbidden' });

    const alike = valueSetsOf(accepted).filter(({ type }) => type === shape.type);
    if (alike.length === 0) {
      return (
        this.#asOtherType(shape, sent, accepted) ??
        here({ kind: 'type', type: shape.type, isUndescribed: allowsAnything(sent) })
      );
    }
    const differences = shape.literals ? literalsIn(shape, accepted, alike) : this.#shapeInUnion(shape, sent, alike);
    return [...differences, ...this.#textAsOtherType(shape, sent, accepted)];
  }

  /** In a query, `7` also fits a string, and `a=x` a list. */
  #asOtherType(shape: ValueSet, sent: SchemaReader, accepted: SchemaReader): Difference[] | undefined {
    if (this.#channel === 'body' || this.#channel === 'response') return undefined;
    if (shape.type !== 'number' && shape.type !== 'boolean' && shape.type !== 'string') return undefined;
    if (valueSetsOf(accepted).some(takesAnyText)) return [];
    const list = valueSetsOf(accepted).find(({ type, range }) => type === 'array' && range.min <= 1 && range.max >= 1);
    const item = list?.item(0);
    if (this.#channel !== 'query' || !item || valueSetsOf(item).some(({ type }) => type === 'array')) return undefined;
    // Whether a single value is read as a list depends on where it stands, so that is tried too.
    return [...this.#shapeInPlace(shape, sent, item), difference({ kind: 'untested' }, () => samplesOf(shape))];
  }

  /** Once a number fits too, the text `7` is read as one, and must then keep that number's limits. */
  #textAsOtherType(shape: ValueSet, sent: SchemaReader, accepted: SchemaReader): Difference[] {
    if (this.#channel === 'body' || this.#channel === 'response' || shape.type !== 'string') return [];
    const isNewType = ({ type }: ValueSet) => type !== 'null' && !valueSetsOf(sent).some((each) => each.type === type);
    if (!valueSetsOf(accepted).some(isNewType)) return [];
    const texts = ['0', '1', '-1', '0.5', '1000000', 'true', 'false'];
    return [difference({ kind: 'untested' }, () => texts.filter((text) => fitsShape(text, shape)))];
  }

  #shapeInUnion(shape: ValueSet, sent: SchemaReader, alike: ValueSet[]): Difference[] {
    const siblings = valueSetsOf(sent).filter((each) => each !== shape && each.type === shape.type);
    const rivals = rivalsOf(shape, siblings, alike);
    const variant = [difference({ kind: 'variant' }, () => samplesOf(shape))];

    let closest: { rival: ValueSet; differences: Difference[] } | undefined;
    for (const rival of rivals) {
      const differences = this.#shapes(shape, rival);
      if (differences.length === 0) return [];
      if (!closest || weight(differences) < weight(closest.differences)) closest = { rival, differences };
    }
    if (!closest) return variant;
    // If a union's closest member lives on as a sibling, this one was added or removed, not edited.
    const { rival, differences } = closest;
    const isExtra = alike.length > 1 && siblings.some((sibling) => this.#shapes(sibling, rival).length === 0);
    return isExtra && shape.type === 'object' ? variant : differences;
  }

  #shapes(sent: ValueSet, accepted: ValueSet): Difference[] {
    function* samplesWhere(test: (sample: unknown) => boolean) {
      for (const sample of samplesOf(sent, accepted)) if (test(sample)) yield sample;
    }
    const outside = () => samplesWhere((sample) => !fitsShape(sample, accepted));
    if (accepted.literals) return [difference({ kind: 'value' }, outside)];
    const differences = unmetLimits(sent, accepted).map(({ demand, mayExclude }) =>
      difference({ kind: 'limit', demand }, () => samplesWhere(mayExclude)),
    );
    // What a `$ref` points to may have changed, though the part that holds it has not.
    const hasChanged =
      !isDeepStrictEqual(opaqueParts(sent), opaqueParts(accepted)) || toJson(opaqueParts(accepted)).includes('"$ref"');
    if (hasChanged) differences.push(difference({ kind: 'opaque' }, () => []));
    // Text is read as a bigint, but a number in JSON is not.
    if (isBigint(accepted) && !isBigint(sent))
      differences.push(difference({ kind: 'untested' }, () => samplesOf(sent)));
    if (sent.type === 'array') return [...this.#items(sent, accepted), ...differences];
    if (sent.type !== 'object') return differences;
    return [...this.#fields(sent, accepted), ...this.#otherFields(sent, accepted), ...differences];
  }

  #items(sent: ValueSet, accepted: ValueSet): Difference[] {
    const differences: Difference[] = [];
    // The index after both tuples stands for all the rest.
    const last = Math.min(Math.max(sent.tupleLength, accepted.tupleLength), sent.range.max - 1, accepted.range.max - 1);
    for (let index = 0; index <= last; index++) {
      const build = (item: unknown) => listOf(sent, index + 1)?.with(index, item);
      differences.push(...within(index, this.places(sent.item(index), accepted.item(index)), build));
    }
    if (sent.range.min < Math.min(accepted.range.min, accepted.tupleLength)) {
      differences.unshift(missing(sent.range.min, () => listOf(sent, 0)));
    }
    return differences;
  }

  /** A field that `sent` doesn't name is taken never to be sent, so a new optional field changes nothing. */
  #fields(sent: ValueSet, accepted: ValueSet): Difference[] {
    const absent = [...accepted.required].filter((name) => !sent.required.has(name));
    const differences = absent.map((name) => missing(name, () => objectOf(sent, 0)));
    for (const name of new Set([...sent.names, ...(isRecord(sent) ? accepted.names : [])])) {
      const inner = fits(name, accepted.keys)
        ? this.places(sent.field(name), accepted.field(name))
        : [difference({ kind: 'forbidden' }, () => [sampleOf(sent.field(name))])];
      differences.push(...within(name, inner, (value) => withField(sent, name, value)));
    }
    return differences;
  }

  /** Clients may add fields that a schema ignores, such as `utm_source`. A server sends only those that it names. */
  #otherFields(sent: ValueSet, accepted: ValueSet): Difference[] {
    if (valueSetsOf(sent.otherFields).length === 0 || (this.#channel === 'response' && !isRecord(sent))) return [];
    const freshName = () => {
      const taken = new Set([...sent.names, ...accepted.names].map((name) => toJson(name)));
      return fits('extra', sent.keys) && !taken.has('"extra"') ? 'extra' : freshSample(sent.keys, taken);
    };
    const values = this.places(sent.otherFields, accepted.otherFields);
    const keys = valueSetsOf(accepted.otherFields).length > 0 ? this.places(sent.keys, accepted.keys) : [];
    const keyLimits = keys.filter(({ change }) => change.kind !== 'untested').map(asKeyLimit);
    return [
      ...within(null, values, (value) => withField(sent, freshName(), value)),
      ...keyLimits.map((each) => rebuilt(each, (name) => withField(sent, name, sampleOf(sent.otherFields)))),
    ];
  }
}

/** The accepted shapes that may be this one's counterpart. In a union, those are the ones with its tag, or with none. */
function rivalsOf(shape: ValueSet, siblings: ValueSet[], alike: ValueSet[]): ValueSet[] {
  const members = [...siblings, ...alike];
  if (members.length === 1) return alike;
  const tellingTags = [...shape.tags].filter(
    ([name, value]) => !members.every((member) => member.tags.get(name) === value),
  );
  return alike.filter(
    (each) => !areDisjoint(shape, each) || tellingTags.some(([name, value]) => each.tags.get(name) === value),
  );
}

function literalsIn(shape: ValueSet, accepted: SchemaReader, alike: ValueSet[]): Difference[] {
  const lost = (shape.literals ?? []).filter((value) => fitsShape(value, shape) !== false && !fits(value, accepted));
  const change: Change =
    isOpaque(shape) || alike.some((each) => isOpaque(each)) ? { kind: 'opaque' } : { kind: 'value' };
  return lost.length > 0 ? [difference(change, () => lost)] : [];
}

function takesAnyText(shape: ValueSet): boolean {
  const { type, literals, patterns, formats, range } = shape;
  const isFree = !literals && !isOpaque(shape) && patterns.length + formats.length === 0;
  return type === 'string' && isFree && range.min <= 1 && range.max === Infinity;
}

function asKeyLimit({ change, examples }: Difference): Difference {
  const demand = change.kind === 'limit' ? `have keys that ${change.demand}` : 'have other keys';
  return { path: [], change: change.kind === 'opaque' ? change : { kind: 'limit', demand }, examples };
}

function withField(shape: ValueSet, name: unknown, value: unknown): unknown {
  const object = objectOf(shape, 0);
  return object && typeof name === 'string' && value !== undefined ? { ...object, [name]: value } : undefined;
}
