/*
 * Results as Markdown, and as a chart.
 */

import { RELEASE } from './release.ts';
import type { Results, Row } from './types.ts';

const UNITS: Record<string, string> = { start: 'ms', hold: 'kB' };

function amount(value: number, { job }: Row): string {
  const unit = UNITS[job.work] ?? 'ns';
  if (unit === 'ns' && value >= 100_000) return `${Math.round(value / 1000).toLocaleString('en')} µs`;
  return `${value.toLocaleString('en', { maximumFractionDigits: value < 100 && unit !== 'ns' ? 1 : 0 })} ${unit}`;
}

// Rounded down, so that a missed target never reads as met.
export const times = (ratio: number): string => `${(Math.floor(ratio * 100) / 100).toFixed(2)}×`;

export function table(headings: string[], lines: string[][]): string {
  // A pattern may have a `|`, which would end its cell.
  const toLine = (cells: string[]) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return lines.length > 0 ? [headings, headings.map(() => '---'), ...lines].map(toLine).join('\n') : '';
}

/** A column of ratios: to each row's first peer, unless it names another. */
export interface Column {
  heading: string;
  runtime: string;
  peer?: string;
}

export function columnsFor(runtimes: string[]): Column[] {
  return runtimes.flatMap((runtime) => [
    { heading: runtime, runtime },
    ...(runtime === 'workerd' ? [{ heading: 'workerd, Hono reading `Host` too', runtime, peer: 'hono-host' }] : []),
  ]);
}

/** The peer's figure over waymark's, if the row was measured against that peer. */
export function ratioIn(
  results: Results,
  row: Row,
  { runtime, peer = row.peers[0] }: Omit<Column, 'heading'>,
): number | undefined {
  const figures = results[row.id]?.[runtime] ?? {};
  const [theirs, ours] = [figures[peer ?? ''], figures.waymark];
  return theirs === undefined || ours === undefined ? undefined : theirs / ours;
}

export function toMarkdown(rows: Row[], runtimes: string[], results: Results): string {
  const figure = (id: string, runtime: string, subject = 'waymark'): number => results[id]![runtime]![subject]!;
  const ratio = ({ id }: Row, runtime: string, peer: string): number => figure(id, runtime, peer) / figure(id, runtime);
  const own = (row: Row, runtime: string): string => `(${amount(figure(row.id, runtime), row)})`;
  const columns = columnsFor(runtimes);
  const ratios = rows
    .filter((row) => row.peers.length > 0)
    .map((row) => {
      const cell = (column: Column): string => {
        const value = ratioIn(results, row, column);
        return value === undefined ? '' : `${times(value)} ${own(row, column.runtime)}`;
      };
      return [row.label, row.peers[0]!, ...columns.map(cell)];
    });
  const againstPeer = (row: Row, peer: string): string[][] =>
    results[row.id]![runtimes[0]!]![peer]
      ? [[row.label, peer, ...runtimes.map((runtime) => times(ratio(row, runtime, peer)))]]
      : [];
  const peers = [
    ...rows.flatMap((row) => againstPeer(row, RELEASE)),
    ...rows.flatMap((row) => row.peers.slice(1).flatMap((peer) => againstPeer(row, peer))),
  ];
  const growth = rows
    .filter((row) => results[row.grownFrom ?? ''])
    .map((row) => [
      row.label,
      ...runtimes.map(
        (runtime) => `${times(figure(row.id, runtime) / figure(row.grownFrom!, runtime))} ${own(row, runtime)}`,
      ),
    ]);
  return [
    "The peer's figure over waymark's, so more is better and under 1× is a loss, with waymark's own in brackets.",
    table(['work', 'peer', ...columns.map(({ heading }) => heading)], ratios),
    table(['work', 'other peer', ...runtimes], peers),
    growth.length > 0 && "Growth: waymark's figure over its own for a tenth of the routes, or of the path.",
    table(['work', ...runtimes], growth),
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** Millions of requests a second, for the rows that compare whole routers. */
export function toChart(rows: Row[], runtimes: string[], results: Results): string {
  const [PANEL, LABEL, BAR, LINE] = [440, 175, 200, 18];
  const shown = rows.filter((row) => row.peers.includes('itty-router'));
  let height = 0;
  const panels = shown.map((row, column) => {
    const rates = runtimes.map((runtime) =>
      Object.entries(results[row.id]![runtime]!)
        .filter(([name]) => name !== 'hono-host' && name !== RELEASE)
        .map(([name, ns]) => [name, 1000 / ns] as const),
    );
    const fastest = Math.max(...rates.flat().map(([, rate]) => rate));
    let y = 28;
    const marks = [
      `<text x="16" y="${y}" font-weight="bold">${row.label.replaceAll('`', '')}: millions of requests a second</text>`,
    ];
    for (const [at, runtime] of runtimes.entries()) {
      y += 12;
      marks.push(`<text x="16" y="${y + LINE}" font-weight="bold">${runtime}</text>`);
      for (const [name, rate] of rates[at]!) {
        y += LINE;
        const width = Math.max(1, Math.round((rate / fastest) * BAR));
        marks.push(
          `<text x="${LABEL - 6}" y="${y}" text-anchor="end">${name}</text>`,
          `<rect x="${LABEL}" y="${y - 11}" width="${width}" height="13" fill="${name === 'waymark' ? '#17605b' : '#a9b1ba'}"/>`,
          `<text x="${LABEL + width + 6}" y="${y}">${rate.toPrecision(2)}</text>`,
        );
      }
    }
    height = y + 20;
    return `<g transform="translate(${column * PANEL})">\n${marks.join('\n')}\n</g>`;
  });
  const size = `width="${PANEL * shown.length}" height="${height}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12" fill="#1c2026">
<rect ${size} fill="#fff"/>\n${panels.join('\n')}\n</svg>\n`;
}
