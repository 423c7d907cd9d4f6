/*
 * Results as Markdown, and as a chart. `results[row][runtime][subject]` is a time or a size, so less is better.
 */

const UNITS = { start: 'ms', hold: 'kB' };

function amount(value, { job }) {
  const unit = UNITS[job.work] ?? 'ns';
  if (unit === 'ns' && value >= 100_000) return `${Math.round(value / 1000).toLocaleString('en')} µs`;
  return `${value.toLocaleString('en', { maximumFractionDigits: value < 100 && unit !== 'ns' ? 1 : 0 })} ${unit}`;
}

// Rounded down, so that a missed target never reads as met.
const times = (ratio) => `${(Math.floor(ratio * 100) / 100).toFixed(2)}×`;

function table(headings, lines) {
  return lines.length > 0
    ? [headings, headings.map(() => '---'), ...lines].map((cells) => `| ${cells.join(' | ')} |`).join('\n')
    : '';
}

export function toMarkdown(rows, runtimes, results) {
  const cells = (row, cell) => runtimes.map((runtime) => cell(results[row.id][runtime], runtime));
  const ratios = rows
    .filter((row) => row.target)
    .map((row) => {
      const [peer] = row.peers;
      const cell = (measured) => {
        const ratio = measured[peer] / measured.waymark;
        return `${times(ratio)}${ratio < row.target ? ' †' : ''} (${amount(measured.waymark, row)})`;
      };
      return [row.label, `${row.target}× ${peer}`, ...cells(row, cell)];
    });
  const peers = rows.flatMap((row) =>
    row.peers
      .slice(1)
      .map((peer) => [row.label, peer, ...cells(row, (measured) => times(measured[peer] / measured.waymark))]),
  );
  const growth = rows
    .filter((row) => results[row.grownFrom])
    .map((row) => [
      row.label,
      ...cells(
        row,
        ({ waymark }, runtime) =>
          `${times(waymark / results[row.grownFrom][runtime].waymark)} (${amount(waymark, row)})`,
      ),
    ]);
  const losses = rows.flatMap((row) =>
    row.peers.flatMap((peer) => {
      const lost = runtimes.filter((runtime) => results[row.id][runtime][peer] < results[row.id][runtime].waymark);
      return lost.length > 0 ? [`- ${row.label}: ${peer}, on ${lost.join(', ')}`] : [];
    }),
  );
  return [
    "The peer's figure over waymark's, so more is better, with waymark's own in brackets. † marks a missed target.",
    table(['work', 'target', ...runtimes], ratios),
    table(['work', 'other peer', ...runtimes], peers),
    losses.length > 0 ? `Where a peer wins:\n\n${losses.join('\n')}` : 'No peer wins a row.',
    growth.length > 0 && "Growth: waymark's figure over its own for a tenth of the routes, or of the path.",
    table(['work', ...runtimes], growth),
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** Millions of requests a second, for the rows that compare whole routers. */
export function toChart(rows, runtimes, results) {
  const [PANEL, LABEL, BAR, LINE] = [440, 175, 200, 18];
  const shown = rows.filter((row) => row.peers.includes('itty-router'));
  let height = 0;
  const panels = shown.map((row, column) => {
    const rates = runtimes.map((runtime) =>
      Object.entries(results[row.id][runtime]).map(([name, ns]) => [name, 1000 / ns]),
    );
    const fastest = Math.max(...rates.flat().map(([, rate]) => rate));
    let y = 28;
    const marks = [
      `<text x="16" y="${y}" font-weight="bold">${row.label.replaceAll('`', '')}: millions of requests a second</text>`,
    ];
    for (const [at, runtime] of runtimes.entries()) {
      y += 12;
      marks.push(`<text x="16" y="${y + LINE}" font-weight="bold">${runtime}</text>`);
      for (const [name, rate] of rates[at]) {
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
