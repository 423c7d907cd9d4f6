/*
 * Which member of one union stands for which of another. A schema that is no union counts as one with a single member.
 */

import type { SchemaReader } from '../../schema/reader/schema-reader.js';
import { type ValueSet, valueSetsOf } from '../../schema/reader/value-sets.js';
import { type Difference, difference, distance } from './difference.js';
import { samplesOf } from './examples/samples.js';
import { disjointFields, limitingKeywords } from './keywords.js';

type CompareSets = (sent: ValueSet, accepted: ValueSet) => Difference[];

/** The value sets, on both sides, that the other side has too, word for word. */
export function unchangedSets(
  sent: SchemaReader,
  accepted: SchemaReader,
  areSame: (sent: unknown, accepted: unknown) => boolean,
): Set<ValueSet> {
  const unchanged = new Set<ValueSet>();
  const others = valueSetsOf(accepted).map((set) => ({ set, keywords: limitingKeywords(set) }));
  for (const set of valueSetsOf(sent)) {
    const keywords = limitingKeywords(set);
    const same = others.find((other) => other.set.type === set.type && areSame(keywords, other.keywords));
    if (same) unchanged.add(set).add(same.set);
  }
  return unchanged;
}

/**
 * How a changed member differs from its counterpart, which is the closest of `accepted`. Those have its type.
 * `compare` compares one member with another.
 */
export function differencesFromCounterpart(
  set: ValueSet,
  accepted: ValueSet[],
  unchanged: ReadonlySet<ValueSet>,
  compare: CompareSets,
): Difference[] {
  const siblings = valueSetsOf(set.reader).filter((each) => each !== set && each.type === set.type);
  const pairings = candidatesFor(set, siblings, accepted)
    .map((other) => ({ other, differences: compare(set, other) }))
    .sort((a, b) => distance(a.differences) - distance(b.differences) || a.differences.length - b.differences.length);

  const takesAll = pairings.find(({ differences }) => distance(differences) === 0);
  if (takesAll) return takesAll.differences;

  // An object that has a better counterpart of its own can't be this one's. So this one was added or removed, not edited.
  const isTaken = ({ other, differences }: (typeof pairings)[number]) =>
    unchanged.has(other) ||
    (siblings.length >= accepted.length &&
      siblings.some((sibling) => !unchanged.has(sibling) && distance(compare(sibling, other)) < distance(differences)));
  const closest = pairings.find((pairing) => set.type !== 'object' || !isTaken(pairing));
  return closest?.differences ?? [difference({ kind: 'member' }, () => samplesOf(set))];
}

/** The accepted sets that may be this one's counterpart. In a union, those are the ones with its tag, or with none. */
function candidatesFor(set: ValueSet, siblings: ValueSet[], accepted: ValueSet[]): ValueSet[] {
  const members = [...siblings, ...accepted];
  if (members.length === 1) return accepted;
  const ownTags = [...set.tags].filter(([name, value]) => !members.every(({ tags }) => tags.get(name) === value));
  const sharesTag = ({ tags }: ValueSet) => ownTags.some(([name, value]) => tags.get(name) === value);
  // A field that no third member has is not there to tell members apart.
  const tellsApart = (name: string) => members.filter(({ names }) => names.has(name)).length > 2;
  return accepted.filter((other) => sharesTag(other) || !disjointFields(set, other).some(tellsApart));
}
