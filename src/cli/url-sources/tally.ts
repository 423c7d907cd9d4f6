const MAX_KEYS = 20_000;
const MAX_CHARACTERS = 4_000_000;

interface Count {
  count: number;
  /** How often the key may have come before it was last let in. */
  missed: number;
}

/**
 * Counts keys in bounded memory, by lossy counting: when it is full, it forgets the rarer half. A key that is frequent
 * is sure to be there at the end, and no count is too high.
 */
export class Tally {
  #counts = new Map<string, Count>();
  #characters = 0;
  #floor = 0;
  #size = 0;

  /** Whether nothing has been forgotten. */
  get isExact(): boolean {
    return this.#floor === 0;
  }

  /** The most keys that it has held at once. If it is exact, that is all that came. */
  get size(): number {
    return this.#size;
  }

  add(key: string): void {
    const known = this.#counts.get(key);
    if (known) {
      known.count++;
      return;
    }
    if (this.#counts.size >= MAX_KEYS || this.#characters > MAX_CHARACTERS) this.#forget();
    // A copy, since a slice of a string keeps the whole chunk of the file alive.
    this.#counts.set(Buffer.from(key).toString(), { count: 1, missed: this.#floor });
    this.#characters += key.length;
    this.#size = Math.max(this.#size, this.#counts.size);
  }

  /** The most frequent keys, with their counts. Equal counts are in the order of their text. */
  top(limit: number): [key: string, count: number][] {
    return [...this.#counts]
      .map(([key, { count }]): [string, number] => [key, count])
      .sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1))
      .slice(0, limit);
  }

  /** Drops the keys whose highest possible count is at most the median. */
  #forget(): void {
    const highest = Float64Array.from(this.#counts.values(), ({ count, missed }) => count + missed).sort();
    this.#floor = highest[Math.floor(highest.length / 2)] ?? 0;
    for (const [key, { count, missed }] of this.#counts) {
      if (count + missed > this.#floor) continue;
      this.#counts.delete(key);
      this.#characters -= key.length;
    }
  }
}
