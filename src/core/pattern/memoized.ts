/** Enough for the distinct regexes and names of any table. An app that makes tables at run time just starts afresh now and then. */
const MAX_ENTRIES = 4096;

/** A pure function of a text that remembers its results, since many routes repeat one regex such as `\d+`. */
export function memoized<Result>(compute: (text: string) => Result): (text: string) => Result {
  const results = new Map<string, Result>();
  return (text) => {
    let result = results.get(text);
    if (result === undefined) {
      if (results.size >= MAX_ENTRIES) results.clear();
      result = compute(text);
      results.set(text, result);
    }
    return result;
  };
}

/** The same name, as the one copy that the engine keeps of each property key. That copy is quicker to use as a key. */
export const intern: (name: string) => string = memoized((name) => Object.keys({ [name]: true })[0] ?? name);
