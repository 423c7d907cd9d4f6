import { page, rows } from './dom.js';

const total = page.count.textContent;

/** Hides the routes whose rows lack a word of the filter. */
export function applyFilter(): void {
  const words = page.filter.value.toLowerCase().split(' ');
  let shown = 0;
  for (const row of rows.values()) {
    const text = row.textContent.toLowerCase();
    row.hidden = !words.every((word) => text.includes(word));
    if (!row.hidden) shown++;
  }
  for (const group of document.querySelectorAll('section')) group.hidden = !group.querySelector('li:not([hidden])');
  page.nothing.hidden = shown > 0;
  page.count.textContent = shown < rows.size ? `${shown} of ${total}` : total;
}
