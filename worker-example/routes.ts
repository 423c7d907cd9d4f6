/*
 * The only place where this app spells a URL. It imports no handler, so a browser can import it too.
 */

import { defineRoutes, group, resource } from 'waymark';
import { ById, NewWidget, PagedSearch, PROBLEM, Search, Widget, WidgetChanges, WidgetPage } from './schemas.ts';

// The table knows nothing of guards, nor of what a handler throws, so the OpenAPI document is told.
const security = [{ apiKey: [] }];
const content = { 'application/problem+json': { schema: PROBLEM } };
const needsKey = { 401: { description: 'The API key is missing or unknown', content } };
const mayBeMissing = { 404: { description: 'There is no such widget', content } };

export const api = group('/api', {
  listWidgets: {
    route: 'GET /widgets',
    doc: 'Widgets by id, a page at a time',
    query: PagedSearch,
    responses: { 200: WidgetPage },
  },
  getWidget: {
    route: 'GET /widgets/:id',
    doc: 'One widget',
    params: ById,
    responses: { 200: Widget },
    openapi: { responses: mayBeMissing },
  },
  addWidget: {
    route: 'POST /widgets',
    doc: 'Add a widget',
    body: NewWidget,
    responses: { 201: Widget },
    openapi: { security, responses: needsKey },
  },
  editWidget: {
    route: 'PATCH /widgets/:id',
    doc: 'Change the fields that are sent',
    params: ById,
    body: WidgetChanges,
    responses: { 200: Widget },
    openapi: { security, responses: { ...needsKey, ...mayBeMissing } },
  },
  deleteWidget: {
    route: 'DELETE /widgets/:id',
    doc: 'Delete a widget',
    params: ById,
    responses: { 204: null },
    openapi: { security, responses: { ...needsKey, ...mayBeMissing } },
  },
  document: { route: 'GET /openapi.json', doc: 'This API, in OpenAPI', openapi: false },
});

export const routes = defineRoutes({
  home: { route: 'GET /', doc: 'Leads to the catalogue' },
  styles: { route: 'GET /style.css', doc: 'The style sheet' },
  prices: { route: 'GET /prices', doc: 'A page that calls the API' },
  pricesScript: { route: 'GET /prices.js', doc: 'Its script' },
  widgets: resource('/widgets', {
    formats: ['json'],
    actions: { index: { query: Search }, store: { body: NewWidget }, update: { body: WidgetChanges } },
    nested: {
      // In `update` every field is optional, so one that a form left blank would count as unchanged.
      save: { route: 'POST /edit', doc: 'Takes the edit form', body: NewWidget },
      sheet: { route: 'GET /sheet.txt', doc: 'A data sheet, by signed link only' },
    },
  }),
  admin: group('/backoffice', { logs: resource('/logs', { only: ['index', 'destroy'] }) }, { was: '/admin' }),
  api,
});
