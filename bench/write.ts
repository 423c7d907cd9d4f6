/*
 * Puts a full run into the docs and the README.
 */

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../test/support/servers.ts';
import { toChart } from './report.ts';
import { toHeadline } from './summary.ts';
import type { Results, Row } from './types.ts';

const BETWEEN_MARKERS = /(?<=<!-- bench -->\n).*(?=<!-- \/bench -->)/s;
const PAGES = ['docs/performance.md', 'README.md'];

/** It throws before a run, and not after it, if a page has lost its markers. */
export function checkMarkers(): void {
  const page = PAGES.find((each) => !BETWEEN_MARKERS.test(readFileSync(join(ROOT, each), 'utf8')));
  if (page) throw new Error(`${page} needs the lines <!-- bench --> and <!-- /bench --> around its figures`);
}

export function writeFigures(report: string, rows: Row[], runtimes: string[], results: Results): void {
  replaceFigures('docs/performance.md', report);
  replaceFigures('README.md', toHeadline(rows, runtimes, results));
  writeFileSync(join(ROOT, 'docs/performance.svg'), toChart(rows, runtimes, results));
}

function replaceFigures(page: string, figures: string): void {
  const text = readFileSync(join(ROOT, page), 'utf8');
  writeFileSync(
    join(ROOT, page),
    text.replace(BETWEEN_MARKERS, () => `\n${figures}\n\n`),
  );
}
