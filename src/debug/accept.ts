import { essenceOf } from '../schema/media-type.js';

/** Where `Accept` likes several equally and names none of them, the first is taken. */
const TYPES = ['application/json', 'text/plain', 'text/html'];

/** The type to respond with, or `undefined` if `Accept` rules out them all. One that it says nothing of is a last resort. */
export function preferredType(accept: string): string | undefined {
  const ranges = accept
    .toLowerCase()
    .split(',')
    .map((range) => ({ type: essenceOf(range), weight: Number(/;\s*q=([\d.]+)/.exec(range)?.[1] ?? 1) }));
  const offers = TYPES.map((type) => {
    // The most specific range that fits a type gives its weight.
    const [named, ...wildcards] = [type, type.replace(/\/.*/, '/*'), '*/*'].map((wanted) =>
      ranges.find((range) => range.type === wanted),
    );
    const weight = (named ?? wildcards.find(Boolean))?.weight ?? Number.MIN_VALUE;
    return { type, weight, place: named ? ranges.indexOf(named) : ranges.length };
  });
  return offers.filter(({ weight }) => weight > 0).sort((a, b) => b.weight - a.weight || a.place - b.place)[0]?.type;
}
