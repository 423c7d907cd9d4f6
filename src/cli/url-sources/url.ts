const WEB_URL = /^(https?:\/\/[^\s/\\?#]+)(?:[/\\]|(?=[?#]|$))/i;
// Without a scheme, a host needs a slash after it, or `index.html` would be one.
const BARE_HOST = /^(?:\/\/)?((?:(?:[\p{L}\d-]{1,63}\.){1,9}\p{L}{2,63}|localhost)(?::\d+)?)\//u;
const COMMON_METHOD = /^(?:GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS|QUERY|TRACE|CONNECT)$/i;

/** A path or a whole URL, as people and their tools write one: `example.com/a` becomes `https://example.com/a`. */
export function readUrl(written: string): string | undefined {
  const text = written.trim().replace(/^\u200b|\u200b$/g, '');
  if (text[0] === '/' && text[1] !== '/') return text;
  const [start, origin] = WEB_URL.exec(text) ?? BARE_HOST.exec(text) ?? [];
  if (!start || !origin) return text[0] === '/' ? text : undefined;
  return `${origin.includes('://') ? '' : 'https://'}${origin}/${text.slice(start.length)}`;
}

/** Whether a word that nothing else marks as a method is surely one. */
export function isCommonMethod(word: string): boolean {
  return COMMON_METHOD.test(word.trim());
}
