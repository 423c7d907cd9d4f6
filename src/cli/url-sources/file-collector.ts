import { excerpt } from '../../core/errors/excerpt.js';
import type { SourceFormat } from '../arguments.js';
import { counted } from '../terminal.js';
import type { FileReport } from './report.js';
import type { UrlChecker } from './url-checker.js';

/** What one line, row or entry of a file holds. */
export type SourceItem =
  /** `url` is a path, or a whole URL with a path. */
  | { kind: 'request'; method: string; url: string }
  /** A logged request that had not succeeded. */
  | { kind: 'failed' }
  /** Something that a server logs besides requests, such as that it has started. */
  | { kind: 'message' }
  /** A comment, a heading or a blank line. */
  | { kind: 'nothing' }
  /** Anything else, which may hold a URL that goes unchecked. */
  | { kind: 'unread' };

/** Enough for a few restarts. A file with more may be another program's log, so the rest count as unread. */
const MAX_SERVER_MESSAGES = 100;

const SUPPORTED =
  'Supported are a list of URLs or paths (one a line, or a JSON array), a sitemap, CSV, and access logs: common, ' +
  'combined, W3C extended, and JSON lines with a "url", or from pino, Cloudflare Logpush, Caddy, Traefik or nginx.';

/** Takes the items that a reader finds in one file. It passes the requests to the checker, and counts the rest. */
export class FileCollector {
  readonly report: FileReport;
  readonly #checker: UrlChecker;
  #messages = 0;

  constructor(file: string, format: SourceFormat, checker: UrlChecker) {
    this.report = { file, format, found: 0, failed: 0, unread: 0 };
    this.#checker = checker;
  }

  /** Takes one item. `text` and `line` say where it came from, for the report. */
  add(item: SourceItem, text: string, line: number): void {
    switch (item.kind) {
      case 'request':
        this.#checkEncoding(item.url, line);
        this.report.found++;
        this.#checker.add(item.method, item.url);
        break;
      case 'failed':
        this.report.failed++;
        break;
      case 'message':
        this.#messages++;
        if (this.#messages > MAX_SERVER_MESSAGES) this.#addUnread(text, line);
        break;
      case 'unread':
        this.#addUnread(text, line);
    }
  }

  /** The file's report. It throws unless most of the file was understood, since "all served" would then mean little. */
  finish(): FileReport {
    const { file, found, failed, unread, firstUnread } = this.report;
    const example = firstUnread && `line ${firstUnread.line} has "${firstUnread.text}"`;
    if (unread > found + failed) {
      const total = counted(found + failed + unread, 'line');
      const where = found === 0 ? file : `${unread.toLocaleString('en')} of the ${total} of ${file}`;
      const advice = found === 0 ? '' : ' Filter those lines out, or give --format.';
      throw new Error(`Found no URL in ${where}: ${example}.${advice} ${SUPPORTED}`);
    }
    if (found === 0) throw new Error(`Found no URL in ${file}: ${this.#whyNothing()}.`);
    return this.report;
  }

  #whyNothing(): string {
    const { format, failed } = this.report;
    if (failed > 0) return `it logs ${counted(failed, 'request')}, and none had succeeded`;
    if (format === 'log') return 'it logs no requests';
    return format === 'sitemap' ? 'it has no <loc> in a <url>' : 'it is empty';
  }

  #addUnread(text: string, line: number): void {
    this.report.unread++;
    this.report.firstUnread ??= { line, text: excerpt(text.trim(), 80) };
  }

  /**
   * Throws if a URL was not valid UTF-8, since a guess at its code page would check a URL that the site never had.
   * A log is exempt: it holds whatever bytes clients sent.
   */
  #checkEncoding(url: string, line: number): void {
    const { file, format } = this.report;
    if (format === 'log' || !/^[^?#]*\ufffd/.test(url)) return;
    throw new Error(
      `Line ${line} of ${file} is not UTF-8 (${excerpt(url, 80)}); give --encoding, such as windows-1252.`,
    );
  }
}
