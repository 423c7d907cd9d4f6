/*
 * Runs in the browser. Its calls and links come from ./routes.ts, which `waymark client` makes from the server's table. So
 * they have that table's types, and the bundle has none of its schemas.
 */

import { unwrap } from 'waymark/client';
import { dollars } from '../views/money.ts';
import { api } from './api.ts';
import { watchPrices } from './live-prices.ts';
import { offerPhotosOf } from './photo-form.ts';
import { routes } from './routes.ts';

const search = document.querySelector<HTMLInputElement>('#search')!;
const rows = document.querySelector('tbody')!;
const more = document.querySelector<HTMLButtonElement>('#more')!;
const note = document.querySelector<HTMLOutputElement>('#note')!;
/** A change may arrive before the page that its widget is on. */
const changedPrices = new Map<number, number>();
let latest: AbortController | undefined;

async function show(after?: number): Promise<void> {
  // A slow response must not replace a newer one.
  latest?.abort();
  latest = new AbortController();
  const { signal } = latest;
  more.onclick = null;
  const page = await unwrap(api.listWidgets({ query: { q: search.value, after, limit: 4 }, signal })).catch(() => null);
  if (signal.aborted) return;
  if (!page) {
    note.value = 'The prices could not be loaded.';
    more.onclick = () => show(after);
    return;
  }

  const { widgets, next } = page;
  if (!after) rows.replaceChildren();
  for (const widget of widgets) addRow(widget);
  offerPhotosOf(widgets);
  note.value = rows.hasChildNodes() ? '' : 'No widgets here.';
  more.hidden = !next;
  more.onclick = () => show(widgets.at(-1)?.id);
}

function addRow({ id, name, price }: { id: number; name: string; price: number }): void {
  const link = document.createElement('a');
  link.href = routes.routePath('widgets.show', { id });
  link.textContent = name;
  const row = rows.insertRow();
  row.insertCell().append(link);
  const priceCell = row.insertCell();
  priceCell.id = `price-${id}`;
  priceCell.textContent = dollars(changedPrices.get(id) ?? price);
}

search.oninput = () => show();
show();
watchPrices(({ id, price }) => {
  changedPrices.set(id, price);
  document.getElementById(`price-${id}`)?.replaceChildren(dollars(price));
});
