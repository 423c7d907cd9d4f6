/*
 * Is every value that one schema allows also allowed by another? For an input, the locked schema is what old clients
 * send, and today's is what accepts it. For a response it is the other way round.
 *
 * Both schemas are split into value sets. Each sent set that has changed is paired with an accepted one of its type
 * (`unions.ts`), and the two are compared by their limits, and then item by item or field by field.
 *
 * An empty list of differences is a proof that all values fit, so whatever is in doubt must be in the list.
 */

import type { Source } from '../../schema/check-schemas.js';
import { toJson } from '../../schema/json.js';
import type { JsonSchema } from '../../schema/reader/json-schema.js';
import { namedSchemas } from '../../schema/reader/schema-branches.js';
import type { SchemaReader } from '../../schema/reader/schema-reader.js';
import { type ValueSet, valueSetsOf } from '../../schema/reader/value-sets.js';
import { bySeverity, type Change, type Difference, difference, rejectsNothing, within } from './difference.js';
import { type Edit, EditFinder } from './edits.js';
import { fits, fitsSet, PLACEHOLDER } from './examples/fits.js';
import { freshSample, holderWith, sampleOf, samplesOf } from './examples/samples.js';
import { allowsAnything, isBigint, isRecord, overlappingOneOfs, unreadKeywords } from './keywords.js';
import { unmetLimits } from './limits.js';
import { changedDefault, removedFields, withReplacedValues } from './meaning.js';
import { PairCache } from './pair-cache.js';
import { takesAnyText, textsReadAsNewType } from './text-inputs.js';
import { differencesFromCounterpart, unchangedSets } from './unions.js';

/** How values travel. Params, a query and headers are text, which is read as the accepting schema says. */
export type Channel = Source | 'response';

export function findDifferences(sent: SchemaReader, accepted: SchemaReader, channel: Channel): Difference[] {
  return new SubsetCheck(sent, accepted, channel).compare(sent, accepted);
}

class SubsetCheck {
  readonly #channel: Channel;
  readonly #isText: boolean;
  /** Clients pass over fields that they don't know, and a schema of params or headers is given only those it names. */
  readonly #skipsUnknownFields: boolean;
  readonly #firstEdit: (sent: unknown, accepted: unknown) => Edit | undefined;
  readonly #results = new PairCache<SchemaReader, Difference[]>([], (found) => found.every(rejectsNothing));

  constructor(sent: SchemaReader, accepted: SchemaReader, channel: Channel) {
    const isResponse = channel === 'response';
    const edits = isResponse ? new EditFinder(accepted.root, sent.root) : new EditFinder(sent.root, accepted.root);
    this.#channel = channel;
    this.#isText = !isResponse && channel !== 'body';
    this.#skipsUnknownFields = channel !== 'body' && channel !== 'query';
    this.#firstEdit = (a, b) => (isResponse ? edits.first(b, a) : edits.first(a, b));
  }

  compare(sent: SchemaReader, accepted: SchemaReader): Difference[] {
    return this.#results.get(sent, accepted, () => {
      const unchanged = unchangedSets(sent, accepted, (a, b) => !this.#firstEdit(a, b));
      const differences = valueSetsOf(sent).flatMap((set) => [
        ...(unchanged.has(set) ? [] : this.#compareSet(set, accepted, unchanged)),
        ...(this.#isText ? textsReadAsNewType(set, accepted) : []),
      ]);
      if (this.#channel === 'response') return bySeverity(withReplacedValues(differences, sent, accepted));
      return bySeverity([...differences, ...this.#compareOneOfs(sent, accepted), ...changedDefault(sent, accepted)]);
    });
  }

  #compareSet(set: ValueSet, accepted: SchemaReader, unchanged: ReadonlySet<ValueSet>): Difference[] {
    const here = (change: Change) => [difference(change, () => samplesOf(set))];
    const isUndescribed = allowsAnything(set.reader);
    if (allowsAnything(accepted))
      return isUndescribed || this.#channel === 'response' ? [] : here({ kind: 'untested' });
    if (valueSetsOf(accepted).length === 0) return here({ kind: 'forbidden' });
    // An earlier release could not describe a file with a refinement, so its lock has an empty schema for one.
    if (isUndescribed && this.#channel === 'body' && accepted.takes('file')) return [];

    const alike = valueSetsOf(accepted).filter(({ type }) => type === set.type);
    if (alike.length === 0) {
      return this.#asOtherType(set, accepted) ?? here({ kind: 'type', type: set.type, isUndescribed });
    }
    if (!set.literals)
      return differencesFromCounterpart(set, alike, unchanged, (a, b) => this.#compareWithCounterpart(a, b, unchanged));
    const isLost = (value: unknown) => fitsSet(value, set) !== false && !alike.some((other) => fitsSet(value, other));
    const lost = set.literals.filter(isLost);
    return lost.length > 0 ? [difference({ kind: 'value', listed: lost }, () => lost)] : [];
  }

  /** In a query, `7` also fits a string, and `a=x` a list. */
  #asOtherType(set: ValueSet, accepted: SchemaReader): Difference[] | undefined {
    if (!this.#isText || (set.type !== 'number' && set.type !== 'boolean' && set.type !== 'string')) return undefined;
    if (valueSetsOf(accepted).some(takesAnyText)) return [];
    const list = valueSetsOf(accepted).find(({ type, range }) => type === 'array' && range.min <= 1 && range.max >= 1);
    const item = list?.item(0);
    if (this.#channel !== 'query' || !item || valueSetsOf(item).some(({ type }) => type === 'array')) return undefined;
    // Whether a single value is read as a list depends on where it stands, so that is tried too.
    return [...this.#compareSet(set, item, new Set()), difference({ kind: 'untested' }, () => samplesOf(set))];
  }

  /** Once a member of an overlapping `oneOf` has changed, a value that fitted one member may fit two. */
  #compareOneOfs(sent: SchemaReader, accepted: SchemaReader): Difference[] {
    return overlappingOneOfs(accepted).flatMap((oneOf) => {
      const earlier = new Set(sent.branches.flat().flatMap((part) => (part.oneOf ? [part.oneOf] : [])));
      const edits = [...earlier].map((members) => this.#firstEdit({ oneOf: members }, { oneOf }));
      if (edits.includes(undefined)) return [];
      const edit = edits[0] ?? { keyword: 'oneOf', before: undefined, after: oneOf };
      return difference({ kind: 'unread', edit, isOneOf: true });
    });
  }

  #compareWithCounterpart(sent: ValueSet, accepted: ValueSet, unchanged: ReadonlySet<ValueSet>): Difference[] {
    function* samplesWhere(test: (sample: unknown) => boolean) {
      for (const sample of samplesOf(sent, accepted)) if (test(sample)) yield sample;
    }
    if (accepted.literals) return [difference({ kind: 'value' }, () => samplesWhere((one) => !fitsSet(one, accepted)))];
    const differences = unmetLimits(sent, accepted).map(({ demand, mayExclude }) =>
      difference({ kind: 'limit', demand }, () => samplesWhere(mayExclude)),
    );
    const edit = this.#unreadEdit(sent, accepted);
    if (edit) differences.push(difference({ kind: 'unread', edit, isOneOf: false }));
    // Text is read as a bigint, but a number in JSON is not.
    if (isBigint(accepted) && !isBigint(sent))
      differences.push(difference({ kind: 'untested' }, () => samplesOf(sent)));
    if (sent.type === 'array') return [...this.#compareItems(sent, accepted), ...differences];
    if (sent.type !== 'object') return differences;
    const removed =
      this.#channel === 'response'
        ? removedFields(accepted, sent, unchanged)
        : removedFields(sent, accepted, unchanged);
    return [
      ...this.#compareFields(sent, accepted),
      ...this.#compareOtherFields(sent, accepted),
      ...differences,
      ...removed,
    ];
  }

  #unreadEdit(sent: ValueSet, accepted: ValueSet): Edit | undefined {
    const [sentParts, acceptedParts] = [unreadKeywords(sent), unreadKeywords(accepted)];
    const longer = sentParts.length > acceptedParts.length ? sentParts : acceptedParts;
    return longer.map((_, index) => this.#firstEdit(sentParts[index] ?? {}, acceptedParts[index] ?? {})).find(Boolean);
  }

  #compareItems(sent: ValueSet, accepted: ValueSet): Difference[] {
    const isTooShort = sent.range.min < Math.min(accepted.range.min, accepted.tupleLength);
    const differences = isTooShort ? missing(sent, sent.range.min) : [];
    // The index after both tuples stands for all the rest.
    const last = Math.min(Math.max(sent.tupleLength, accepted.tupleLength), sent.range.max - 1, accepted.range.max - 1);
    for (let key = 0; key <= last; key++) {
      differences.push(...within({ holder: sent, key }, this.compare(sent.item(key), accepted.item(key))));
    }
    return differences;
  }

  /** A field that `sent` doesn't name is taken never to be sent, so a new optional field changes nothing. */
  #compareFields(sent: ValueSet, accepted: ValueSet): Difference[] {
    const absent = [...accepted.required].filter((name) => !sent.required.has(name));
    const names = new Set([...sent.names, ...(isRecord(sent) ? accepted.names : [])]);
    return [
      ...absent.flatMap((name) => missing(sent, name)),
      ...[...names].flatMap((key) => within({ holder: sent, key }, this.#compareField(sent, accepted, key))),
    ];
  }

  #compareField(sent: ValueSet, accepted: ValueSet, name: string): Difference[] {
    if (this.#skipsUnknownFields) {
      if (!accepted.names.has(name) && valueSetsOf(accepted.otherFields).length === 0) return [];
    } else if (!fits(name, accepted.keys)) {
      return [difference({ kind: 'forbidden' }, () => [sampleOf(sent.field(name))])];
    }
    // Most fields are as they were, and this finds that out without reading them.
    const [sentSchema, acceptedSchema] = [onlySchemaOf(sent, name), onlySchemaOf(accepted, name)];
    if (sentSchema && acceptedSchema && !this.#firstEdit(sentSchema, acceptedSchema)) return [];
    return this.compare(sent.field(name), accepted.field(name));
  }

  /** Clients may add fields that a schema ignores, such as `utm_source`. A server sends only those that it names. */
  #compareOtherFields(sent: ValueSet, accepted: ValueSet): Difference[] {
    const takesOthers = valueSetsOf(accepted.otherFields).length > 0;
    if (valueSetsOf(sent.otherFields).length === 0 || (this.#skipsUnknownFields && !takesOthers)) return [];
    if (this.#channel === 'response' && !isRecord(sent)) return [];
    const values = this.compare(sent.otherFields, accepted.otherFields);
    const keys = takesOthers && !this.#skipsUnknownFields ? this.compare(sent.keys, accepted.keys) : [];
    return [
      ...(values.length > 0 ? within({ holder: sent, key: unusedName(sent, accepted), isAnyName: true }, values) : []),
      ...keys.filter(({ change }) => change.kind !== 'untested').map((each) => asLimitOnKeys(each, sent)),
    ];
  }
}

/** A field's schema, if nothing else in its object has a say in the field. */
function onlySchemaOf({ parts }: ValueSet, name: string): JsonSchema | undefined {
  const objects = parts.filter(
    (part) => part.properties || part.additionalProperties !== undefined || part.propertyNames,
  );
  return objects.length === 1 && !objects[0]?.propertyNames ? namedSchemas(objects, name)[0] : undefined;
}

function missing(holder: ValueSet, key: string | number): Difference[] {
  return within({ holder, key }, [difference({ kind: 'missing' }, () => [undefined])]);
}

function unusedName(sent: ValueSet, accepted: ValueSet): string {
  const taken = new Set([...sent.names, ...accepted.names].map((name) => toJson(name)));
  if (fits('extra', sent.keys) && !taken.has('"extra"')) return 'extra';
  return String(freshSample(sent.keys, taken) ?? PLACEHOLDER);
}

/** A difference in the names that a record's fields may have, as a difference in the record. */
function asLimitOnKeys({ change, values }: Difference, holder: ValueSet): Difference {
  const demand = change.kind === 'limit' ? `have keys that ${change.demand}` : 'have other keys';
  return difference(change.kind === 'unread' ? change : { kind: 'limit', demand }, function* () {
    for (const name of values()) yield holderWith({ holder, key: String(name) }, sampleOf(holder.otherFields));
  });
}
