import { essenceOf } from '../schema/media-type.js';

/** What the inspector can respond with. If only a wildcard in `Accept` fits them, the first is taken. */
const TYPES = ['application/json', 'text/plain', 'text/html'];

/** The type to respond with, or `undefined` if `Accept` rules out all three. A type that it omits is a last resort. */
export function preferredType(accept: string): string | undefined {
  const ranges = accept
    .toLowerCase()
    .split(',')
    .map((range) => ({ type: essenceOf(range), quality: Number(/;\s*q=([\d.]+)/.exec(range)?.[1] ?? 1) }));
  const offers = TYPES.map((type) => {
    // The most specific range that fits a type gives its quality.
    const [named, ...wildcards] = [type, type.replace(/\/.*/, '/*'), '*/*'].map((wanted) =>
      ranges.find((range) => range.type === wanted),
    );
    const quality = (named ?? wildcards.find(Boolean))?.quality ?? Number.MIN_VALUE;
    return { type, quality, position: named ? ranges.indexOf(named) : ranges.length };
  });
  return offers.filter(({ quality }) => quality > 0).sort((a, b) => b.quality - a.quality || a.position - b.position)[0]
    ?.type;
}
