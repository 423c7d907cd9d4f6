/*
 * Runs in the browser. Its calls and links come from ./routes.ts, which `waymark client` makes from the server's table. So
 * they have that table's types, and the bundle has none of its schemas.
 */

import { unwrap } from 'waymark/client';
import { dollars } from '../views/money.ts';
import { api } from './api.ts';
import { watchChanges } from './live-prices.ts';
import { routes } from './routes.ts';

type Row = { id: number; name: string; price: number };

const PAGE_SIZE = 4;

const { lang } = document.documentElement;
const search = document.querySelector('input')!;
const rows = document.querySelector('tbody')!;
const element = (id: string) => document.getElementById(id)!;

/** A change may arrive before the page that its widget is on. */
const changedPrices = new Map<number, number>();
let pagesShown = 1;
let hasFailed = false;
let connection: 'open' | 'lost' | undefined;
let latestLoad: AbortController | undefined;
let reloadTimer: number | undefined;

async function fetchRows(signal: AbortSignal): Promise<{ found: Row[]; hasMore: boolean }> {
  const found: Row[] = [];
  let hasMore = true;
  for (let page = 0; page < pagesShown && hasMore; page++) {
    const query = { q: search.value, after: found.at(-1)?.id, limit: PAGE_SIZE };
    const { widgets, next } = await unwrap(api.listWidgets({ query, signal }));
    found.push(...widgets);
    hasMore = next !== null;
  }
  return { found, hasMore };
}

/** Replaces all the rows. If that fails, it leaves none, since they may no longer be true. */
async function load(): Promise<void> {
  // A slow response must not replace a newer one.
  latestLoad?.abort();
  latestLoad = new AbortController();
  const { signal } = latestLoad;
  const result = await fetchRows(signal).catch(() => undefined);
  if (signal.aborted) return;

  hasFailed = !result;
  rows.replaceChildren();
  result?.found.forEach(addRow);
  element('more').hidden = !result?.hasMore;
  element('empty').hidden = result?.found.length !== 0;
  showStatus();
}

function addRow({ id, name, price }: Row): void {
  const link = document.createElement('a');
  link.href = routes.routePath('widgets.show', { lang, id });
  link.textContent = name;
  const row = rows.insertRow();
  row.insertCell().append(link);
  const priceCell = row.insertCell();
  priceCell.id = `price-${id}`;
  priceCell.textContent = dollars(changedPrices.get(id) ?? price, lang);
}

function showStatus(): void {
  element('failed').hidden = !hasFailed;
  element('live').hidden = hasFailed || connection !== 'open';
  element('reconnecting').hidden = hasFailed || connection !== 'lost';
}

search.oninput = () => {
  pagesShown = 1;
  load();
};
element('more').onclick = () => {
  pagesShown++;
  load();
};
element('retry').onclick = load;

load();
watchChanges({
  onPrice({ id, price }) {
    changedPrices.set(id, price);
    document.getElementById(`price-${id}`)?.replaceChildren(dollars(price, lang));
  },
  onListing() {
    // Events that arrive together need only one load.
    clearTimeout(reloadTimer);
    reloadTimer = setTimeout(load, 100);
  },
  onConnection(state) {
    connection = state;
    showStatus();
  },
});
