import { type Handlers, type MiddlewareContext, withMiddleware } from 'waymark';
import { type InputError, inputError, onInvalid } from 'waymark/contract';
import { redirect } from 'waymark/links';
import { requireSignature, signedUrl } from 'waymark/signed';
import {
  addWidget,
  findWidget,
  listWidgets,
  noSuchWidget,
  removeWidget,
  savePhoto,
  updateWidget,
  urlFor,
} from '../catalogue.ts';
import { asPhoto } from '../photos.ts';
import type { routes } from '../routes.ts';
import { editWidgetPage, newWidgetPage } from '../views/forms.ts';
import { type Page, t } from '../views/layout.ts';
import { dollars } from '../views/money.ts';
import { cataloguePage, widgetPage } from '../views/widgets.ts';

const PAGE_SIZE = 6;
const HOUR = 3600;

async function showWidget(c: Page, id: string, photoError?: InputError): Promise<Response> {
  const widget = await findWidget(c.env.DB, id);
  const sheetUrl = await signedUrl(c, 'widgets.sheet', widget, { secret: c.env.LINK_SECRET, expiresIn: HOUR });
  return widgetPage(c, widget, sheetUrl, photoError);
}

/** Shows the form for a new widget or an edit again. For a `.json` URL, the error goes on to errors.ts. */
const showFormAgain = onInvalid(async (error, c: MiddlewareContext<typeof routes>) => {
  const { id, format } = c.params;
  if (format) throw error;
  return id ? editWidgetPage(c, await findWidget(c.env.DB, id), error) : newWidgetPage(c, error);
});

export const widgets: Handlers<typeof routes>['widgets'] = {
  async index(c) {
    const { q, page } = c.query;
    if (c.params.format) {
      const all = await listWidgets(c.env.DB, { q });
      return Response.json(all.map((widget) => widget.describe(c.origin)));
    }
    // One more than fits tells whether there is a next page.
    const found = await listWidgets(c.env.DB, { q, offset: (page - 1) * PAGE_SIZE, limit: PAGE_SIZE + 1 });
    const hasNext = found.length > PAGE_SIZE;
    return cataloguePage(c, { widgets: found.slice(0, PAGE_SIZE), search: q, pageNumber: page, hasNext });
  },

  async show(c) {
    if (!c.params.format) return showWidget(c, c.params.id);
    return Response.json((await findWidget(c.env.DB, c.params.id)).describe(c.origin));
  },

  create: (c) => newWidgetPage(c),

  store: withMiddleware([showFormAgain], async (c) => {
    const widget = await addWidget(c.env.DB, c.body);
    if (!c.params.format) return redirect(c, 'widgets.show', widget);
    return Response.json(widget.describe(c.origin), { status: 201, headers: { location: urlFor(c, widget) } });
  }),

  edit: async (c) => editWidgetPage(c, await findWidget(c.env.DB, c.params.id)),

  save: withMiddleware([showFormAgain], async (c) => {
    const widget = await updateWidget(c.env.DB, c.params.id, c.body);
    // A second click on Save has an old version too, but then the widget already is what the form says.
    const { name, description, price } = c.body;
    const isSaved = widget.name === name && widget.description === description && widget.price === price;
    if (!isSaved) throw inputError(c, { version: 'The widget has changed.' });
    return redirect(c, 'widgets.show', widget);
  }),

  savePhoto: withMiddleware([onInvalid((error, c) => showWidget(c, c.params.id, error))], async (c) => {
    const photo = await asPhoto(c.body.photo);
    if (!photo) throw inputError(c, { photo: t(c, 'That file is not a picture. Choose a PNG, JPEG or WebP.') });
    await savePhoto(c.env.DB, c.params.id, photo);
    return redirect(c, 'widgets.show', c.params);
  }),

  update: withMiddleware([showFormAgain], async (c) => {
    const widget = await updateWidget(c.env.DB, c.params.id, c.body);
    return c.params.format ? Response.json(widget.describe(c.origin)) : redirect(c, 'widgets.show', widget);
  }),

  async destroy(c) {
    const existed = await removeWidget(c.env.DB, c.params.id);
    // A visitor who clicks Delete twice has what they wanted, so only a program gets a 404.
    if (!c.params.format) return redirect(c, 'widgets.index');
    if (!existed) throw noSuchWidget();
    return new Response(null, { status: 204 });
  },

  sheet: withMiddleware([requireSignature({ secret: (c) => c.env.LINK_SECRET })], async (c) => {
    const widget = await findWidget(c.env.DB, c.params.id);
    const price = `${t(c, 'Price')}: ${dollars(widget.price, c.params.lang)}`;
    return new Response(`${widget.name}\n\n${widget.description}\n\n${price}\n${urlFor(c, widget)}\n`);
  }),
};
