import type { InputError } from 'waymark/contract';
import { fullUrl } from 'waymark/links';
import type { Widget } from '../catalogue.ts';
import { photoForm } from './forms.ts';
import { type Html, html } from './html.ts';
import { type Page, page, t } from './layout.ts';
import { dollars } from './money.ts';

type Results = { widgets: Widget[]; search: string; pageNumber: number; hasNext: boolean };

export function cataloguePage(c: Page, results: Results): Response {
  const cards = results.widgets.map(
    (widget) => html`<li><a href="${c.routePath('widgets.show', widget)}">
      ${picture(c, widget)}<h2>${widget.name}</h2><p>${widget.description}</p>
      <strong>${dollars(widget.price, c.params.lang)}</strong>
    </a></li>`,
  );
  const content = html`<h1>${t(c, 'Catalogue')}</h1>
<form class="row" action="${c.routePath('widgets.index')}" role="search">
  <input type="search" name="q" value="${results.search}" placeholder="${t(c, 'Search')}" aria-label="${t(c, 'Search')}">
  <a class="button" href="${c.routePath('widgets.create')}">${t(c, 'New widget')}</a>
</form>
${cards.length > 0 ? html`<ul class="cards">${cards}</ul>` : html`<p>${t(c, 'No widgets here.')}</p>`}
${pager(c, results)}`;
  return page(c, t(c, 'Catalogue'), content);
}

/** `fullUrl` changes only `page`, so the search stays. */
function pager(c: Page, { pageNumber, hasNext }: Results): Html {
  const href = (number: number) => html`href="${fullUrl(c, { query: { page: number > 1 ? number : null } })}"`;
  return html`<nav class="pager" aria-label="${t(c, 'Page')}">
  <a ${pageNumber > 1 && href(pageNumber - 1)}>← ${t(c, 'Previous')}</a>
  ${t(c, 'Page')} ${pageNumber}
  <a ${hasNext && href(pageNumber + 1)}>${t(c, 'Next')} →</a>
</nav>`;
}

export function widgetPage(c: Page, widget: Widget, sheetUrl: string, photoError?: InputError): Response {
  const content = html`<article>${picture(c, widget)}<div>
  <h1>${widget.name}</h1>
  <p class="description">${widget.description}</p>
  <p><strong>${dollars(widget.price, c.params.lang)}</strong></p>
  <p>
    <a href="${sheetUrl}">${t(c, 'Data sheet')}</a> (${t(c, 'a signed link, good for an hour')}) ·
    <a href="${c.routePath('widgets.show', { id: widget.id, format: 'json' })}">${t(c, 'As JSON')}</a>
  </p>
  <form class="row" method="post" action="${c.routePath('widgets.destroy', widget, { query: { _method: 'DELETE' } })}">
    <a class="button" href="${c.routePath('widgets.edit', widget)}">${t(c, 'Edit')}</a>
    <button class="danger">${t(c, 'Delete')}</button>
  </form>
</div></article>
${photoForm(c, widget, photoError)}`;
  return page(c, widget.name, content, photoError?.status);
}

function picture(c: Page, widget: Widget): Html {
  if (widget.photoVersion === 0) return cog(widget);
  // The query keeps a browser from showing the photo that this one replaced.
  const src = c.routePath('api.getPhoto', widget, { query: { version: widget.photoVersion } });
  return html`<img src="${src}" alt="${widget.name}">`;
}

/** A dashed circle makes the teeth. Each widget's id picks their number and colour. */
function cog({ id }: Widget): Html {
  const teeth = 7 + ((id * 5) % 8);
  return html`<svg viewBox="-50 -50 100 100" fill="none" stroke="hsl(${(id * 67) % 360} 55% 52%)" aria-hidden="true">
    <circle r="38" stroke-width="14" pathLength="${teeth * 2}" stroke-dasharray="1"/>
    <circle r="${25 + (id % 3)}" stroke-width="${20 - (id % 3) * 2}"/>
  </svg>`;
}
