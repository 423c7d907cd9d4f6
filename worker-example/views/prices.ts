import { html } from './html.ts';
import { type Page, page, t } from './layout.ts';

/** The table is empty and the messages are hidden. browser/prices.ts fills in the rows, and shows what is true. */
export function pricesPage(c: Page): Response {
  const content = html`<h1>${t(c, 'Price list')}</h1>
<p>${t(c, 'Your browser gets these through the typed client, from')} <a href="${c.routePath('api.about.document')}">${t(c, 'the API')}</a>.</p>
<div class="row"><input id="search" type="search" placeholder="${t(c, 'Search')}" aria-label="${t(c, 'Search')}"></div>
<table><thead><tr><th>${t(c, 'Name')}</th><th>${t(c, 'Price')}</th></tr></thead><tbody></tbody></table>
<p><button id="more" hidden>${t(c, 'Show more')}</button></p>
<div role="status">
  <p id="empty" hidden>${t(c, 'No widgets here.')}</p>
  <p id="live" class="quiet" hidden>${t(c, 'Prices are live.')}</p>
  <p id="reconnecting" class="danger" hidden>${t(c, 'Prices may be out of date. Reconnecting…')}</p>
  <p id="failed" class="row danger" hidden>${t(c, 'The prices could not be loaded.')} <button id="retry">${t(c, 'Try again')}</button></p>
</div>
<script type="module" src="${c.routePath('pricesScript')}"></script>`;
  return page(c, t(c, 'Price list'), content);
}
