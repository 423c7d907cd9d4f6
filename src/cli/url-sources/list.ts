import { isUrlHeading } from './columns.js';
import type { FileCollector, SourceItem } from './file-collector.js';
import { forEachLine, type SourceText } from './text.js';
import { isCommonMethod, readUrl } from './url.js';

/** A bullet, or a count as `uniq -c` writes it. */
const BEFORE_URL = /^(?:[-*•]|\d+[.)]?)\s+/;
/** A comment, a version, a status or a count, or anything after a gap. Any other space is part of the path. */
const AFTER_URL = /\s(?:#|HTTP\/\d|\d[\d,.]*(?:\s|$)|\s)|\t/i;

export function readList(text: SourceText, collector: FileCollector): Promise<void> {
  return forEachLine(text, (line, number) => collector.add(readListLine(line), line, number));
}

/** Reads `/about`, `POST /search HTTP/1.1`, `/about 200` or `/about  # a note`. */
export function readListLine(line: string): SourceItem {
  if (isBlankOrComment(line)) return { kind: 'nothing' };
  const request = line.trim().replace(BEFORE_URL, '');
  const [start = '', word = ''] = /^([A-Za-z-]{3,20})\s+/.exec(request) ?? [];
  const hasMethod = isCommonMethod(word) || /^[A-Z][A-Z-]+$/.test(word);
  const rest = hasMethod ? request.slice(start.length) : request;
  const [written = ''] = rest.split(AFTER_URL, 1);
  const url = readUrl(written);
  if (!url) return { kind: isUrlHeading(line) ? 'nothing' : 'unread' };
  if (hasSecondUrl(rest)) return { kind: 'unread' };
  return { kind: 'request', method: hasMethod ? word.toUpperCase() : 'GET', url };
}

/** Whether a line has two URLs, as `/old /new` does, where checking either one alone could be wrong. */
function hasSecondUrl(text: string): boolean {
  const [beforeComment = ''] = text.split(/\s#/, 1);
  return /\s(?:\/\S|https?:\/\/)/i.test(beforeComment);
}

/** Whether a line is blank, a comment or a Markdown fence. */
export function isBlankOrComment(line: string): boolean {
  return /^\s*(?:#|\/\/\s|```|$)/.test(line);
}
