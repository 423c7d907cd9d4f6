import { pathFor, Widget } from '../catalogue.ts';
import { type Html, html } from './html.ts';

export function catalogueView(widgets: Widget[], search: string): Html {
  const cards = widgets.map(
    (widget) => html`<li><a href="${pathFor(widget)}">
      ${cog(widget)}<h2>${widget.name}</h2><p>${widget.description}</p><strong>$${widget.price}</strong>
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
  <p><strong>$${widget.price}</strong></p>
  <p><a href="${sheetUrl}">Data sheet</a> (a signed link, good for an hour) · <a href="${pathFor(widget, { format: 'json' })}">As JSON</a></p>
  <form class="row" method="post" action="${pathFor(widget, 'destroy', { _method: 'DELETE' })}">
    <a class="button" href="${pathFor(widget, 'edit')}">Edit</a>
    <button class="danger">Delete</button>
  </form>
</div></article>`;
}

/** An unsaved widget's path is that of the collection, so one form both adds and edits. */
export function formView(widget: Widget, problem?: string): Html {
  const isSaved = widget.id !== undefined;
  return html`<h1>${isSaved ? 'Edit widget' : 'New widget'}</h1>
<form class="fields" method="post" action="${pathFor(widget, isSaved ? { _method: 'PUT' } : {})}">
  ${problem && html`<p class="danger" role="alert">${problem}</p>`}
  <label>Name <input name="name" value="${widget.name}" required maxlength="80" autofocus></label>
  <label>Description <textarea name="description" rows="3" maxlength="500">${widget.description}</textarea></label>
  <label>Price <input name="price" type="number" min="0" step="0.01" value="${widget.price}" required></label>
  <div class="row"><button>Save</button><a href="${pathFor(widget)}">Cancel</a></div>
</form>`;
}

/** A dashed circle makes the teeth. Each widget's id picks their number and colour. */
function cog({ id = 0 }: Widget): Html {
  const teeth = 7 + ((id * 5) % 8);
  return html`<svg viewBox="-50 -50 100 100" fill="none" stroke="hsl(${(id * 67) % 360} 55% 52%)" aria-hidden="true">
    <circle r="38" stroke-width="14" pathLength="${teeth * 2}" stroke-dasharray="1"/>
    <circle r="${25 + (id % 3)}" stroke-width="${20 - (id % 3) * 2}"/>
  </svg>`;
}
