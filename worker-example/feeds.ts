/*
 * The two responses that are made while they are sent.
 */

import { listChanges, listWidgets } from './catalogue.ts';

const CSV_PAGE = 500;

/** The catalogue as CSV. It is read a page at a time, so its size doesn't matter. */
export function widgetsCsv(db: D1Database): ReadableStream<Uint8Array> {
  let after = 0;
  const text = new ReadableStream<string>({
    start: (stream) => stream.enqueue(csvRow(['id', 'name', 'description', 'price'])),
    async pull(stream) {
      const widgets = await listWidgets(db, { after, limit: CSV_PAGE });
      for (const { id, name, description, price } of widgets) {
        stream.enqueue(csvRow([`${id}`, name, description, price.toFixed(2)]));
        after = id;
      }
      if (widgets.length < CSV_PAGE) stream.close();
    },
  });
  return text.pipeThrough(new TextEncoderStream());
}

function csvRow(cells: string[]): string {
  // A spreadsheet would run a cell that starts like a formula.
  const asText = (cell: string) => (/^[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell);
  const quoted = (cell: string) => (/[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return `${cells.map(asText).map(quoted).join(',')}\r\n`;
}

/** A free Worker may make 50 queries for one request. When the stream ends, an `EventSource` resumes it by itself. */
const MAX_POLLS = 45;

/** Isolates share no memory, so this asks the database each second. A busier app would use a Durable Object. */
export async function* priceEvents(db: D1Database, after: number, withListings: boolean) {
  for (let poll = 0; poll < MAX_POLLS; poll++) {
    for (const { id, kind, widgetId, price } of await listChanges(db, after)) {
      const data = { id: widgetId, price };
      if (kind === 'price') yield { id, data };
      else if (withListings) yield { id, data, event: kind };
      after = id;
    }
    await scheduler.wait(1000);
  }
}
