/**
 * Remembers how pairs of schemas compare, and so ends the walk through two recursive ones. A pair that is met again
 * inside itself is assumed to agree. If it turns out not to, the results that may rest on that are forgotten.
 */
export class PairCache<Key, Result> {
  readonly #agreement: Result;
  readonly #agrees: (result: Result) => boolean;
  readonly #entries = new Map<Key, Map<Key, { result: Result; wasRead: boolean }>>();
  /** The pairs whose comparison has started, in order. */
  readonly #started: [Key, Key][] = [];

  /** `agreement` is the result to assume, and `agrees` tells whether a result bears that out. */
  constructor(agreement: Result, agrees: (result: Result) => boolean) {
    this.#agreement = agreement;
    this.#agrees = agrees;
  }

  get(left: Key, right: Key, compare: () => Result): Result {
    const row = this.#entries.get(left) ?? new Map();
    this.#entries.set(left, row);
    const known = row.get(right);
    if (known) {
      known.wasRead = true;
      return known.result;
    }
    const entry = { result: this.#agreement, wasRead: false };
    row.set(right, entry);
    const firstInner = this.#started.push([left, right]);
    entry.result = compare();
    if (entry.wasRead && !this.#agrees(entry.result)) this.#forgetAgreementsFrom(firstInner);
    return entry.result;
  }

  #forgetAgreementsFrom(index: number): void {
    for (const [left, right] of this.#started.splice(index)) {
      const row = this.#entries.get(left);
      const entry = row?.get(right);
      if (entry && this.#agrees(entry.result)) row?.delete(right);
    }
  }
}
