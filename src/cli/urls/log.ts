import { isBlank } from './list.js';
import { linesOf, type Text } from './text.js';
import { readUrl, type Sink } from './url-text.js';

// The time, the request and the status, which the common and the combined format share. Bounds keep the search linear.
const ENTRY = /\[[^[\]]{10,40}\]\s+"((?:[^"\\]|\\.){0,100000})"\s+(\d{3}|-)(?:\s|$)/;
const REQUEST = /^([A-Z][A-Z-]{0,19}) (.+?)(?: HTTP\/[\d.]+)?$/;

export function isLogLine(line: string): boolean {
  return ENTRY.test(line);
}

/** An access log. A redirect is no success: sites send even paths that never existed on to https, or to a login. */
export async function readLog(text: Text, sink: Sink): Promise<void> {
  let number = 0;
  for await (const lines of linesOf(text)) {
    for (const line of lines) {
      number++;
      const [, request, status] = ENTRY.exec(line) ?? [];
      if (!status) {
        if (!isBlank(line)) sink.unread(line, number);
      } else if (status[0] !== '2' && status !== '304' && status !== '101') sink.failed();
      else {
        const [, method, target = ''] = REQUEST.exec(request!) ?? [];
        const url = target[0] === '/' ? target : readUrl(target);
        if (url) sink.request(method!, url.includes('\\') ? unescapeLogged(url) : url, number);
        else if (target !== '*') sink.unread(line, number);
      }
    }
  }
}

/** Servers log a byte that is not printable as `\xC3`, and Apache a quote as `\"`. */
function unescapeLogged(url: string): string {
  return url.replace(/\\x([\da-f]{2})|\\(["\\])/gi, (_, hex, mark) => mark ?? `%${hex}`);
}
