import { SaxesParser } from 'saxes';
import { MAX_RECORD_LENGTH, type Text } from './text.js';
import { readUrl, type Sink } from './url-text.js';

const MAX_DEPTH = 100;

/** The `<loc>` of each `<url>`. Those of images and videos lie deeper, and are often another site's. */
export async function readSitemap({ chunks, name }: Text, sink: Sink): Promise<void> {
  const parser = new SaxesParser();
  const open: string[] = [];
  const isInLocation = () => open.at(-1) === 'loc' && open.at(-2) === 'url';
  let location = '';
  let lastTagAt = 0;
  let linesBefore = 0;

  const addText = (text: string) => {
    if (isInLocation()) location += text;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', (tag) => {
    open.push(tag.name.replace(/^.*:/, ''));
    if (!isInLocation()) lastTagAt = parser.position;
    if (open[0] === 'sitemapindex')
      throw new Error(`${name} is an index of sitemaps; give --urls for each that it names.`);
    if (open[0] !== 'urlset')
      throw new Error(`Found no URL in ${name}: it starts with <${tag.name}>, and a sitemap with <urlset>.`);
    if (open.length > MAX_DEPTH) throw new Error(`${name} is nested over ${MAX_DEPTH} deep, which no sitemap is.`);
  });
  parser.on('closetag', () => {
    if (isInLocation()) {
      const url = readUrl(location);
      if (url) sink.request('GET', url, linesBefore + parser.line);
      else sink.unread(location, linesBefore + parser.line);
      location = '';
    }
    open.pop();
  });
  parser.on('error', ({ message }) => {
    const problem = message.replace(/^\d+:\d+: |\.$/g, '');
    throw new Error(`${name} is not well-formed XML at line ${linesBefore + parser.line}: ${problem}.`);
  });

  let hasStarted = false;
  for await (const chunk of chunks) {
    // Templates often leave blank lines before the declaration, which XML forbids.
    const text: string = hasStarted ? chunk : chunk.trimStart();
    linesBefore += chunk.slice(0, chunk.length - text.length).split('\n').length - 1;
    hasStarted ||= text !== '';
    parser.write(text);
    if (parser.position - lastTagAt > MAX_RECORD_LENGTH) {
      throw new Error(`${name} goes on for over a million characters without a tag; is an & not written as &amp;?`);
    }
  }
  parser.close();
}
