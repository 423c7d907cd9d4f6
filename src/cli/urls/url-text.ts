/** What the reader of a kind of file tells of each line, row or entry. */
export interface Sink {
  /** `url` is a path, or a whole URL with a path. */
  request(method: string, url: string, line: number): void;
  /** A logged request that had not succeeded. */
  failed(): void;
  /** Something that should have held a URL. */
  unread(text: string, line: number): void;
}

const WEB_URL = /^(https?:\/\/[^\s/\\?#]+)(?:[/\\]|(?=[?#]|$))/i;
// Without a scheme, a host needs a slash after it, or `index.html` would be one.
const BARE_HOST = /^(?:\/\/)?((?:(?:[\p{L}\d-]{1,63}\.){1,9}\p{L}{2,63}|localhost)(?::\d+)?)\//u;

/** A URL or a path as people and their tools write one, in the form that the router reads. */
export function readUrl(written: string): string | undefined {
  const text = written.trim().replace(/^\u200b|\u200b$/g, '');
  if (text[0] === '/' && text[1] !== '/') return text;
  const [start, origin] = WEB_URL.exec(text) ?? BARE_HOST.exec(text) ?? [];
  if (!start) return text[0] === '/' ? text : undefined;
  return `${origin!.includes('://') ? '' : 'https://'}${origin}/${text.slice(start.length)}`;
}
