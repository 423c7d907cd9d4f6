import { linesOf, type Text } from './text.js';
import { readUrl, type Sink } from './url-text.js';

/** One URL or path a line, perhaps after a method. Blank lines and those that start with `#` say nothing. */
export async function readList(text: Text, sink: Sink): Promise<void> {
  let number = 0;
  for await (const lines of linesOf(text)) {
    for (const line of lines) {
      number++;
      const request = readListLine(line);
      if (request) sink.request(request.method, request.url, number);
      else if (!isBlank(line)) sink.unread(line, number);
    }
  }
}

export function readListLine(line: string): { method: string; url: string } | undefined {
  const [start = '', method = 'GET'] = /^\s*([A-Z][A-Z-]{2,19})[ \t]+/.exec(line) ?? [];
  const url = readUrl(line.slice(start.length));
  return url ? { method, url } : undefined;
}

export function isBlank(line: string): boolean {
  return /^\s*(?:#|$)/.test(line);
}
