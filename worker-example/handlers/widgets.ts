import { type Handlers, withMiddleware } from 'waymark';
import { redirect } from 'waymark/links';
import { requireSignature, signedUrl } from 'waymark/signed';
import { addWidget, findWidget, listWidgets, removeWidget, updateWidget, urlFor, Widget } from '../catalogue.ts';
import type { routes } from '../routes.ts';
import { page } from '../views/layout.ts';
import { catalogueView, formView, widgetView } from '../views/widgets.ts';
import { readWidget } from './read-widget.ts';

const HOUR = 3600;

export const widgets: Handlers<typeof routes>['widgets'] = {
  async index(c) {
    const search = c.url.searchParams.get('q') ?? '';
    const found = await listWidgets(c.env.DB, search);
    if (c.params.format) return Response.json(found.map((widget) => widget.describe(c.origin)));
    return page(c, 'Catalogue', catalogueView(found, search));
  },

  async show(c) {
    const widget = await findWidget(c.env.DB, c.params.id);
    if (c.params.format) return Response.json(widget.describe(c.origin));
    const sheet = await signedUrl(c, 'widgets.sheet', c.params, { secret: c.env.LINK_SECRET, expiresIn: HOUR });
    return page(c, widget.name, widgetView(widget, sheet));
  },

  create: (c) => page(c, 'New widget', formView(new Widget(undefined, '', '', 0))),

  edit: async (c) => page(c, 'Edit widget', formView(await findWidget(c.env.DB, c.params.id))),

  async store(c) {
    const { draft, problem } = await readWidget(c.request, new Widget(undefined, '', '', 0));
    if (problem && c.params.format) return Response.json({ error: problem }, { status: 422 });
    if (problem) return page(c, 'New widget', formView(draft, problem), 422);
    const widget = await addWidget(c.env.DB, draft);
    if (!c.params.format) return redirect(c, 'widgets.show', [widget.id!]);
    return Response.json(widget.describe(c.origin), { status: 201, headers: { location: urlFor(c, widget) } });
  },

  async update(c) {
    const { draft, problem } = await readWidget(c.request, await findWidget(c.env.DB, c.params.id));
    if (problem && c.params.format) return Response.json({ error: problem }, { status: 422 });
    if (problem) return page(c, 'Edit widget', formView(draft, problem), 422);
    const widget = await updateWidget(c.env.DB, c.params.id, draft);
    return c.params.format ? Response.json(widget.describe(c.origin)) : redirect(c, 'widgets.show', c.params);
  },

  async destroy(c) {
    await removeWidget(c.env.DB, c.params.id);
    return c.params.format ? new Response(null, { status: 204 }) : redirect(c, 'widgets.index');
  },

  sheet: withMiddleware([requireSignature({ secret: (c) => c.env.LINK_SECRET })], async (c) => {
    const widget = await findWidget(c.env.DB, c.params.id);
    return new Response(`${widget.name}\n\n${widget.description}\n\nPrice: $${widget.price}\n${urlFor(c, widget)}\n`);
  }),
};
