import { routes } from '../routes.ts';
import { type Html, html } from './html.ts';

/** An empty table, which browser/prices.ts fills. */
export function pricesView(): Html {
  return html`<h1>Price list</h1>
<p>Your browser gets these from <a href="${routes.routePath('api.document')}">the API</a>, through the typed client.</p>
<div class="row"><input type="search" placeholder="Search" aria-label="Search"></div>
<table><thead><tr><th>Widget</th><th>Price</th></tr></thead><tbody></tbody></table>
<p class="row"><button hidden>Show more</button><output></output></p>
<script type="module" src="${routes.routePath('pricesScript')}"></script>`;
}
