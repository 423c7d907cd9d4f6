import { type Handlers, withMiddleware } from 'waymark';
import { redirect } from 'waymark/links';
import { requireSignature, signedUrl } from 'waymark/signed';
import { addWidget, findWidget, listWidgets, removeWidget, updateWidget, urlFor } from '../catalogue.ts';
import type { routes } from '../routes.ts';
import { page } from '../views/layout.ts';
import { dollars } from '../views/money.ts';
import { catalogueView, formView, widgetView } from '../views/widgets.ts';

const HOUR = 3600;

export const widgets: Handlers<typeof routes>['widgets'] = {
  async index(c) {
    const found = await listWidgets(c.env.DB, c.query);
    if (c.params.format) return Response.json(found.map((widget) => widget.describe(c.origin)));
    return page(c, 'Catalogue', catalogueView(found, c.query.q));
  },

  async show(c) {
    const widget = await findWidget(c.env.DB, c.params.id);
    if (c.params.format) return Response.json(widget.describe(c.origin));
    const sheet = await signedUrl(c, 'widgets.sheet', c.params, { secret: c.env.LINK_SECRET, expiresIn: HOUR });
    return page(c, widget.name, widgetView(widget, sheet));
  },

  create: (c) => page(c, 'New widget', formView()),

  edit: async (c) => page(c, 'Edit widget', formView(c.params.id, await findWidget(c.env.DB, c.params.id))),

  // A body that doesn't fit its schema never gets here: errors.ts shows its form again.
  async store(c) {
    const widget = await addWidget(c.env.DB, c.body);
    if (!c.params.format) return redirect(c, 'widgets.show', widget);
    return Response.json(widget.describe(c.origin), { status: 201, headers: { location: urlFor(c, widget) } });
  },

  save: async (c) => redirect(c, 'widgets.show', await updateWidget(c.env.DB, c.params.id, c.body)),

  async update(c) {
    const widget = await updateWidget(c.env.DB, c.params.id, c.body);
    return c.params.format ? Response.json(widget.describe(c.origin)) : redirect(c, 'widgets.show', c.params);
  },

  async destroy(c) {
    await removeWidget(c.env.DB, c.params.id);
    return c.params.format ? new Response(null, { status: 204 }) : redirect(c, 'widgets.index');
  },

  sheet: withMiddleware([requireSignature({ secret: (c) => c.env.LINK_SECRET })], async (c) => {
    const widget = await findWidget(c.env.DB, c.params.id);
    return new Response(
      `${widget.name}\n\n${widget.description}\n\nPrice: ${dollars(widget.price)}\n${urlFor(c, widget)}\n`,
    );
  }),
};
