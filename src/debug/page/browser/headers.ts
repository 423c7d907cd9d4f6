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

/** The names of the typed headers that this browser drops from a page's requests, such as `cookie`. */
export function droppedHeaders(text: string): string[] {
  const wellFormed = text.split('\n').filter((line) => HEADER_LINE.test(line));
  const headers = parseHeaders(wellFormed.join('\n'));
  const kept = new Request(location.origin, { headers }).headers;
  return [...headers.keys()].filter((name) => !kept.has(name));
}
