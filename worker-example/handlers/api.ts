import { type Handlers, HttpError, withMiddleware } from 'waymark';
import {
  addWidget,
  findPhoto,
  findWidget,
  listWidgets,
  noSuchWidget,
  removeWidget,
  savePhoto,
  updateWidget,
} from '../catalogue.ts';
import { priceEvents, widgetsCsv } from '../feeds.ts';
import { requireApiKey } from '../guards.ts';
import { apiDocument } from '../openapi.ts';
import { asPhoto } from '../photos.ts';
import type { routes } from '../routes.ts';

export const api: Handlers<typeof routes>['api'] = {
  async listWidgets({ env, query, reply, routeUrl }) {
    // One more than was asked for tells whether there is a next page.
    const found = await listWidgets(env.DB, { ...query, limit: query.limit + 1 });
    const widgets = found.slice(0, query.limit);
    const rest = { ...query, after: widgets.at(-1)?.id };
    const next = found.length > query.limit ? routeUrl('api.listWidgets', {}, { query: rest }) : null;
    return reply(200, { widgets, next });
  },

  exportWidgets: ({ env, reply }) =>
    reply(200, widgetsCsv(env.DB), { headers: { 'content-disposition': 'attachment; filename="widgets.csv"' } }),

  getWidget: async ({ env, params, reply }) => reply(200, await findWidget(env.DB, params.id)),

  addWidget: withMiddleware([requireApiKey], async ({ env, body, state, reply, routeUrl }) => {
    const widget = await addWidget(env.DB, body, state.client);
    return reply(201, widget, { headers: { location: routeUrl('api.getWidget', widget) } });
  }),

  editWidget: withMiddleware([requireApiKey], async ({ env, params, body, state, reply }) =>
    reply(200, await updateWidget(env.DB, params.id, body, state.client)),
  ),

  deleteWidget: withMiddleware([requireApiKey], async ({ env, params, state, reply }) => {
    if (!(await removeWidget(env.DB, params.id, state.client))) throw noSuchWidget();
    return reply(204);
  }),

  getPhoto: async ({ env, params, reply }) => reply(200, await findPhoto(env.DB, params.id)),

  setPhoto: withMiddleware([requireApiKey], async ({ env, params, body, state, reply }) => {
    const { id } = await findWidget(env.DB, params.id);
    const photo = await asPhoto(body);
    if (!photo) throw new HttpError(422, 'The body is not a PNG, JPEG or WebP picture.');
    await savePhoto(env.DB, id, photo, state.client);
    return reply(204);
  }),

  priceChanges: ({ env, query, headers, reply }) =>
    reply(200, priceEvents(env.DB, headers['last-event-id'], query.listings)),

  about: { document: () => Response.json(apiDocument) },
};
