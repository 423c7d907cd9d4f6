import { translate } from '../texts.ts';
import { html } from './html.ts';
import { type Page, page, t } from './layout.ts';

/** Even where no route matched, as at `/de/nowhere`, its words and links are in the URL's language. */
export function errorPage(c: Page, status: number, message: string): Response {
  const title = t(c, status === 404 ? 'Page not found' : 'That did not work');
  // Only a photo can make a form too large, and the validator's message for that is meant for developers.
  const reason = status === 413 ? t(c, 'That file is too large. Choose a picture of up to 500 kB.') : message;
  const content = html`<h1>${title}</h1>
<p class="quiet">${status} · ${translate(c.params.lang, reason)}</p>
<p class="row">
  <a class="button" href="${c.routePath('widgets.index')}">${t(c, 'Back to the catalogue')}</a>
  <a href="${c.routePath('prices')}">${t(c, 'See the price list')}</a>
</p>`;
  return page(c, title, content, status);
}
