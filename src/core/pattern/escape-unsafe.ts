const UNSAFE_CHARACTERS = /[^!-~]+|["#<>?\\^`{}]/g;

/** Escapes only what cannot stand in a path as it is. */
export function escapeUnsafe(text: string): string {
  return text.toWellFormed().replace(UNSAFE_CHARACTERS, encodeURIComponent);
}
