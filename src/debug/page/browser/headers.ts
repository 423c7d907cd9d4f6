const HEADER_LINE = /^\s*([\w!#-'*+.^`|~-]+):([ -~\xa0-\xff]*)$/;

/** Reads lines of `name: value`. It throws for a line that is neither that nor blank. */
export function parseHeaders(text: string): Headers {
  const headers = new Headers();
  for (const line of text.split('\n').filter((each) => each.trim())) {
    const [, name, value = ''] = HEADER_LINE.exec(line) ?? [];
    if (!name) throw new Error(`write a header as "name: value" in ASCII, not "${line}"`);
    headers.append(name, value);
  }
  return headers;
}

/** A warning about the headers that this browser drops from a page's requests, such as `cookie`. It may be empty. */
export function droppedHeadersNote(text: string): string {
  const wellFormed = text.split('\n').filter((line) => HEADER_LINE.test(line));
  const headers = parseHeaders(wellFormed.join('\n'));
  const kept = new Request(location.origin, { headers }).headers;
  const dropped = [...headers.keys()].filter((name) => !kept.has(name));
  if (dropped.length === 0) return '';
  const names = dropped.map((name) => `"${name}"`).join(' or ');
  const cookies = dropped.includes('cookie') ? ' It sends its own cookies for this site.' : '';
  return `The browser doesn't let a page set ${names}, so what you typed for that is not sent.${cookies}`;
}
