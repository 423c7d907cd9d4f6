import { type Handlers, withMiddleware } from 'waymark';
import { addWidget, findWidget, listWidgets, removeWidget, updateWidget } from '../catalogue.ts';
import { requireApiKey } from '../guards.ts';
import { apiDocument } from '../openapi.ts';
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

  getWidget: async ({ env, params, reply }) => reply(200, await findWidget(env.DB, params.id)),

  addWidget: withMiddleware([requireApiKey], async ({ env, body, state, reply, routeUrl }) => {
    const widget = await addWidget(env.DB, body, state.client);
    return reply(201, widget, { headers: { location: routeUrl('api.getWidget', widget) } });
  }),

  editWidget: withMiddleware([requireApiKey], async ({ env, params, body, state, reply }) =>
    reply(200, await updateWidget(env.DB, params.id, body, state.client)),
  ),

  deleteWidget: withMiddleware([requireApiKey], async ({ env, params, state, reply }) => {
    await removeWidget(env.DB, params.id, state.client);
    return reply(204);
  }),

  document: () => Response.json(apiDocument),
};
