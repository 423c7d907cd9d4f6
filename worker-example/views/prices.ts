import { routes } from '../routes.ts';
import { type Html, html } from './html.ts';

/** An empty table and a form, which browser/prices.ts brings to life. */
export function pricesView(): Html {
  return html`<h1>Price list</h1>
<p>Your browser gets these from <a href="${routes.routePath('api.document')}">the API</a>, through the typed client. <output id="live"></output></p>
<div class="row"><input id="search" type="search" placeholder="Search" aria-label="Search"></div>
<table><thead><tr><th>Widget</th><th>Price</th></tr></thead><tbody></tbody></table>
<p class="row"><button id="more" hidden>Show more</button><output id="note"></output></p>
<h2>Add a photo</h2>
<form class="fields">
  <label>Widget <select required></select></label>
  <label>Photo, up to 500 kB <input type="file" accept="image/png, image/jpeg, image/webp" required></label>
  <label>API key <input type="password" autocomplete="off" required></label>
  <p class="row"><button>Upload</button><output></output></p>
  <img alt="The saved photo" hidden>
</form>
<script type="module" src="${routes.routePath('pricesScript')}"></script>`;
}
