import { bundlePage, generateTable, PAGES } from '../test/support/client-pages.ts';

/** What a page loads to make one call to an API of twenty routes. */
export async function clientSize(): Promise<string> {
  generateTable();
  const lines = ['| one call to a 20-route API, with | esbuild | Vite |', '| --- | --: | --: |'];
  for (const [name, program] of Object.entries(PAGES)) {
    const bundles = [await bundlePage(program, 'esbuild'), await bundlePage(program, 'Vite')];
    lines.push(`| ${name} | ${bundles.map(({ size }) => size.toLocaleString('en')).join(' | ')} |`);
  }
  return `A page's bytes, minified and gzipped:\n\n${lines.join('\n')}`;
}
