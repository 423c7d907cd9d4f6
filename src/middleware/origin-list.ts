import { showValue } from '../core/errors/describe.js';

const ORIGIN = /^([a-z][a-z\d+.-]*:\/\/)(\*\.)?([^/\\*?#@\s]+)$/i;

/** Gives a test of an `Origin` header against a list of origins, in which a leading `*` stands for one label. */
export function readOrigins(entries: readonly unknown[]): (origin: string) => boolean {
  const listed = new Set(entries.map(normalizeOrigin));
  return (origin) =>
    !origin.includes('*') && (listed.has(origin) || listed.has(origin.replace(/\/\/[\w-]+\./, '//*.')));
}

/** As browsers send it: in lower case and ASCII, with no default port. Other schemes, such as `capacitor:`, have no such rules. */
function normalizeOrigin(entry: unknown): string {
  const [, scheme = '', star = '', host] = ORIGIN.exec(`${entry}`) ?? [];
  if (host && !/^https?:/i.test(scheme)) return `${entry}`;
  // A `*` is not valid in a hostname, so a label stands in for it.
  const sample = `${scheme}${star && 'a.'}${host}`;
  if (host && URL.canParse(sample)) {
    const { origin } = new URL(sample);
    return star ? origin.replace('//a.', '//*.') : origin;
  }
  throw new TypeError(
    `cors: \`origin\` has ${showValue(entry)}. Pass '*' alone, a function, or origins with no path, such as 'https://app.example' and 'https://*.app.example'.`,
  );
}
