/*
 * Runs in the browser. Its calls and links come from the same table as the server's routes, and so do their types.
 */

import { createClient } from 'waymark/client';
import { routes } from '../routes.ts';
import { dollars } from '../views/money.ts';

const { api } = createClient(routes);

const search = document.querySelector('input')!;
const rows = document.querySelector('tbody')!;
const more = document.querySelector('button')!;
const note = document.querySelector('output')!;
let latest: AbortController | undefined;

async function show(after?: number): Promise<void> {
  // A slow answer must not replace a newer one.
  latest?.abort();
  latest = new AbortController();
  const { signal } = latest;
  more.onclick = null;
  const result = await api.listWidgets({ query: { q: search.value, after, limit: 4 }, signal }).catch(() => null);
  if (signal.aborted) return;
  if (!result?.ok) {
    note.value = 'The prices could not be loaded.';
    more.onclick = () => show(after);
    return;
  }

  const { widgets, next } = result.body;
  if (!after) rows.replaceChildren();
  for (const { id, name, price } of widgets) {
    const link = document.createElement('a');
    link.href = routes.routePath('widgets.show', { id });
    link.textContent = name;
    const row = rows.insertRow();
    row.insertCell().append(link);
    row.insertCell().append(dollars(price));
  }
  note.value = rows.hasChildNodes() ? '' : 'No widgets here.';
  more.hidden = !next;
  more.onclick = () => show(widgets.at(-1)?.id);
}

search.oninput = () => show();
show();
