import { SaxesParser } from 'saxes';
import type { FileCollector } from './file-collector.js';
import { MAX_RECORD_LENGTH, type SourceText } from './text.js';
import { readUrl } from './url.js';

const MAX_DEPTH = 100;

/** Reads the `<loc>` of each `<url>`. Those of images and videos lie deeper, and are often another site's. */
export async function readSitemap({ chunks, name }: SourceText, collector: FileCollector): Promise<void> {
  const xml = new XmlReader(name);
  const open: string[] = [];
  const isInLocation = () => open.at(-1) === 'loc' && open.at(-2) === 'url';
  let location = '';
  let hasLocation = false;

  await xml.read(chunks, {
    open(tag) {
      open.push(tag);
      if (open[0] === 'sitemapindex') {
        throw new Error(`${name} is an index of sitemaps; give --urls for each that it names.`);
      }
      if (open[0] !== 'urlset') {
        throw new Error(`Found no URL in ${name}: it starts with <${tag}>, and a sitemap with <urlset>.`);
      }
      if (open.length > MAX_DEPTH)
        throw new Error(
          `${name} is nested over ${MAX_DEPTH} deep, which no sitemap is. Check that its tags are closed.`,
        );
    },
    text(text) {
      if (isInLocation()) location += text;
      if (location.length > MAX_RECORD_LENGTH)
        throw new Error(`${name} has a <loc> of over a million characters. Remove it.`);
    },
    close() {
      if (isInLocation()) {
        const url = readUrl(location);
        collector.add(url ? { kind: 'request', method: 'GET', url } : { kind: 'unread' }, location, xml.line);
        location = '';
        hasLocation = true;
      } else if (open.length === 2) {
        if (!hasLocation) collector.add({ kind: 'unread' }, `<${open[1]}> with no <loc> of a page`, xml.line);
        hasLocation = false;
      }
      open.pop();
    },
  });
}

interface XmlHandlers {
  /** `tag` is in lower case, without its prefix. */
  open(tag: string): void;
  text(text: string): void;
  close(): void;
}

/** Streams XML in bounded memory, with errors that name the line of the cause. */
class XmlReader {
  readonly #parser = new SaxesParser();
  readonly #file: string;
  /** The blank lines that the parser was not given. */
  #linesBefore = 0;
  /** Where the last tag, comment or CDATA ended. */
  #understood = { position: 0, line: 1 };
  /** The text that the parser has been given, from a position at or before that. */
  #recent = { position: 0, text: '' };

  constructor(file: string) {
    this.#file = file;
  }

  get line(): number {
    return this.#linesBefore + this.#parser.line;
  }

  async read(chunks: AsyncIterable<string>, handlers: XmlHandlers): Promise<void> {
    this.#listen(handlers);
    let hasStarted = false;
    for await (const chunk of chunks) {
      // Templates often leave blank lines before the declaration, which XML forbids.
      const text: string = hasStarted ? chunk : chunk.trimStart();
      this.#linesBefore += countLineBreaks(chunk.slice(0, chunk.length - text.length));
      hasStarted ||= text !== '';
      this.#recent = { position: this.#understood.position, text: this.#pending() + text };
      this.#parser.write(text);
      if (this.#pending().length > MAX_RECORD_LENGTH) this.#fail('it goes on for a million characters without a tag');
    }
    this.#parser.close();
  }

  #listen(handlers: XmlHandlers): void {
    const parser = this.#parser;
    const advance = () => {
      this.#understood = { position: parser.position, line: parser.line };
    };
    parser.on('opentag', ({ name }) => {
      advance();
      handlers.open(name.replace(/^.*:/, '').toLowerCase());
    });
    parser.on('closetag', () => {
      advance();
      handlers.close();
    });
    parser.on('cdata', (text) => {
      advance();
      handlers.text(text);
    });
    parser.on('comment', advance);
    parser.on('text', handlers.text);
    parser.on('error', ({ message }) => this.#fail(message.replace(/^\d+:\d+: |\.$/g, '')));
  }

  #pending(): string {
    return this.#recent.text.slice(this.#understood.position - this.#recent.position);
  }

  /** Throws for bad XML. It looks for a bare `&` first, since the parser reads on past one and then blames something else. */
  #fail(problem: string): never {
    const pending = this.#pending().slice(0, this.#parser.position - this.#understood.position);
    const ampersand = pending.search(/&(?!#?\w+;)/);
    if (ampersand < 0) throw new Error(`${this.#file} is not well-formed XML at line ${this.line}: ${problem}.`);
    const line = this.#linesBefore + this.#understood.line + countLineBreaks(pending.slice(0, ampersand));
    throw new Error(`${this.#file} is not well-formed XML at line ${line}: it has a bare "&". Write it as "&amp;".`);
  }
}

function countLineBreaks(text: string): number {
  return text.split('\n').length - 1;
}
