/*
 * Each form takes an `InputError` when it is shown again, which has what was typed and what is wrong with it.
 */

import type { InputError } from 'waymark/contract';
import type { Widget } from '../catalogue.ts';
import { PHOTO_TYPES } from '../photos.ts';
import { translate } from '../texts.ts';
import { type Html, html } from './html.ts';
import { type Page, page, t } from './layout.ts';
import { dollars } from './money.ts';

export function newWidgetPage(c: Page, error?: InputError): Response {
  const content = html`<h1>${t(c, 'New widget')}</h1>
<form class="fields" method="post" action="${c.routePath('widgets.store')}">
  <input type="hidden" name="formId" value="${crypto.randomUUID()}">
  ${widgetFields(c, undefined, error)}
  <div class="row"><button>${t(c, 'Save')}</button><a href="${c.routePath('widgets.index')}">${t(c, 'Cancel')}</a></div>
</form>`;
  return page(c, t(c, 'New widget'), content, error?.status);
}

export function editWidgetPage(c: Page, widget: Widget, error?: InputError): Response {
  // The form gets the widget's current version, so it must tell of any edit that the visitor has not seen.
  const seenVersion = Number(error?.values.get('version') ?? widget.version);
  const content = html`<h1>${t(c, 'Edit widget')}</h1>
<form class="fields" method="post" action="${c.routePath('widgets.save', widget)}">
  ${seenVersion !== widget.version && changedNotice(c, widget)}
  <input type="hidden" name="version" value="${widget.version}">
  ${widgetFields(c, widget, error)}
  <div class="row"><button>${t(c, 'Save')}</button><a href="${c.routePath('widgets.show', widget)}">${t(c, 'Cancel')}</a></div>
</form>`;
  return page(c, t(c, 'Edit widget'), content, error?.status);
}

export function photoForm(c: Page, widget: Widget, error?: InputError): Html {
  return html`<form class="fields" method="post" enctype="multipart/form-data" action="${c.routePath('widgets.savePhoto', widget)}">
  <label>${t(c, 'Photo, up to 500 kB')}
    <input type="file" name="photo" accept="${PHOTO_TYPES.join()}" required ${error && 'autofocus'}>${problems(c, 'photo', error)}
  </label>
  <div class="row"><button>${t(c, 'Upload')}</button></div>
</form>`;
}

function widgetFields(c: Page, widget?: Widget, error?: InputError): Html {
  const name = error?.values.get('name') ?? widget?.name;
  const description = error?.values.get('description') ?? widget?.description;
  const price = error?.values.get('price') ?? widget?.price.toFixed(2);
  return html`<label>${t(c, 'Name')}
    <input name="name" value="${name}" required maxlength="80" autofocus>${problems(c, 'name', error)}
  </label>
  <label>${t(c, 'Description')}
    <textarea name="description" rows="4" maxlength="500">${description}</textarea>${problems(c, 'description', error)}
  </label>
  <label>${t(c, 'Price')} ($)
    <input name="price" type="number" min="0" step="0.01" value="${price}" required>${problems(c, 'price', error)}
  </label>`;
}

function problems(c: Page, field: string, error?: InputError): Html[] {
  const messages = error?.messagesFor(field) ?? [];
  return messages.map((message) => html`<span class="danger" role="alert">${translate(c.params.lang, message)}</span>`);
}

function changedNotice(c: Page, { name, description, price }: Widget): Html {
  return html`<div class="notice" role="alert">
    <p>${t(c, 'Someone else changed this widget while you were editing it. It is now:')}</p>
    <p><strong>${name}, ${dollars(price, c.params.lang)}</strong></p>
    <p class="description quiet">${description}</p>
    <p>${t(c, 'Your changes are not saved yet. Saving again replaces theirs.')}</p>
  </div>`;
}
