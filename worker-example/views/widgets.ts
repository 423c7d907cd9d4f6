import type { InputError } from 'waymark/contract';
import { pathFor, Widget } from '../catalogue.ts';
import { routes } from '../routes.ts';
import type { NewWidget } from '../schemas.ts';
import { type Html, html } from './html.ts';
import { dollars } from './money.ts';

export function catalogueView(widgets: Widget[], search: string): Html {
  const cards = widgets.map(
    (widget) => html`<li><a href="${pathFor(widget)}">
      ${cog(widget)}<h2>${widget.name}</h2><p>${widget.description}</p><strong>${dollars(widget.price)}</strong>
    </a></li>`,
  );
  return html`<h1>Catalogue</h1>
<form class="row" action="${pathFor(Widget)}" role="search">
  <input type="search" name="q" value="${search}" placeholder="Search" aria-label="Search">
  <a class="button" href="${pathFor(Widget, 'create')}">New widget</a>
</form>
${cards.length > 0 ? html`<ul class="cards">${cards}</ul>` : html`<p>No widgets here.</p>`}`;
}

export function widgetView(widget: Widget, sheetUrl: string): Html {
  return html`<article>${cog(widget)}<div>
  <h1>${widget.name}</h1>
  <p>${widget.description}</p>
  <p><strong>${dollars(widget.price)}</strong></p>
  <p><a href="${sheetUrl}">Data sheet</a> (a signed link, good for an hour) · <a href="${pathFor(widget, { format: 'json' })}">As JSON</a></p>
  <form class="row" method="post" action="${pathFor(widget, 'destroy', { _method: 'DELETE' })}">
    <a class="button" href="${pathFor(widget, 'edit')}">Edit</a>
    <button class="danger">Delete</button>
  </form>
</div></article>`;
}

/** One form both adds a widget and, given its id, edits it. After a 422, it shows what was typed, and what is wrong. */
export function formView(id?: string, widget?: Widget, error?: InputError): Html {
  const back = id ? routes.routePath('widgets.show', { id }) : pathFor(Widget);
  const action = id ? routes.routePath('widgets.save', { id }) : back;
  const value = (field: keyof NewWidget) => error?.values.get(field) ?? widget?.[field];
  const problems = (field: keyof NewWidget) =>
    error?.messagesFor(field).map((message) => html`<span class="danger" role="alert">${message}</span>`);
  return html`<h1>${id ? 'Edit widget' : 'New widget'}</h1>
<form class="fields" method="post" action="${action}">
  <label>Name <input name="name" value="${value('name')}" required maxlength="80" autofocus>${problems('name')}</label>
  <label>Description <textarea name="description" rows="3" maxlength="500">${value('description')}</textarea>${problems('description')}</label>
  <label>Price <input name="price" type="number" min="0" step="0.01" value="${value('price')}" required>${problems('price')}</label>
  <div class="row"><button>Save</button><a href="${back}">Cancel</a></div>
</form>`;
}

/** A dashed circle makes the teeth. Each widget's id picks their number and colour. */
function cog({ id }: Widget): Html {
  const teeth = 7 + ((id * 5) % 8);
  return html`<svg viewBox="-50 -50 100 100" fill="none" stroke="hsl(${(id * 67) % 360} 55% 52%)" aria-hidden="true">
    <circle r="38" stroke-width="14" pathLength="${teeth * 2}" stroke-dasharray="1"/>
    <circle r="${25 + (id % 3)}" stroke-width="${20 - (id % 3) * 2}"/>
  </svg>`;
}
