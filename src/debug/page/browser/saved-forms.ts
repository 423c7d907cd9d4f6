/*
 * Keeps the forms in the page's history entry, so that they are as they were after Back or a reload. The browser would
 * restore only the fields that the HTML has. Headers and bodies may hold secrets, and are not kept.
 */

import { page } from './dom.js';
import { applyFilter } from './filter.js';
import { selectMethod, showMatch } from './match-form.js';
import { chooseRoute, filledParams } from './route-form.js';

interface SavedForms {
  url: string;
  method: string;
  filter?: string;
  route?: string;
  params?: Record<string, string>;
  query?: string;
}

export function saveForms(): void {
  const saved: SavedForms = {
    url: page.url.value,
    method: page.method.value,
    filter: page.filter.value,
    route: page.route.value,
    params: filledParams(),
    query: page.query.value,
  };
  history.replaceState(saved, '');
}

/** On a first visit, `?match=` and `?method=` fill in the first form. */
export function restoreForms(): void {
  const asked = new URLSearchParams(location.search);
  const saved: SavedForms = history.state ?? {
    url: asked.get('match') ?? '',
    method: asked.get('method')?.toUpperCase() || 'GET',
  };
  page.url.value = saved.url;
  selectMethod(saved.method);
  showMatch();
  chooseRoute(saved.route ?? '', saved.params, saved.query);
  page.filter.value = saved.filter ?? '';
  if (saved.filter) applyFilter();
}
