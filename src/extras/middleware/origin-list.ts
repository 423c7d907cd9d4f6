const ORIGIN = /^([a-z][a-z\d+.-]*:\/\/)(\*\.)?([^/\\*?#@\s]+)$/i;

/** Gives a test of an `Origin` header against a list of origins, in which a leading `*` stands for one label. */
export function readOrigins(entries: readonly unknown[]): (origin: string) => boolean {
  const listed = new Set(entries.map(asBrowsersSpell));
  return (origin) =>
    !origin.includes('*') && (listed.has(origin) || listed.has(origin.replace(/\/\/[\w-]+\./, '//*.')));
}

/** In lower case and ASCII, with no default port. Other schemes, such as `capacitor:`, have no such rules. */
function asBrowsersSpell(entry: unknown): string {
  const [, scheme = '', star = '', host] = ORIGIN.exec(`${entry}`) ?? [];
  if (host && !/^https?:/i.test(scheme)) return `${entry}`;
  const sample = `${scheme}${star && 'a.'}${host}`;
  if (host && URL.canParse(sample)) return new URL(sample).origin.replace(star && '//a.', star && '//*.');
  throw new TypeError(
    `cors: \`origin\` must be '*', a function, or origins like 'https://app.example' and 'https://*.app.example', not ${entry}.`,
  );
}
