/*
 * The only place where this app writes a URL. `waymark client` makes browser/routes.ts from it.
 */

import { defineRoutes, group, resource } from 'waymark';
import { eventStream, media, problem } from 'waymark/contract';
import {
  ById,
  LastEvent,
  NewWidget,
  PagedSearch,
  PriceChange,
  Search,
  Widget,
  WidgetChanges,
  WidgetPage,
} from './schemas.ts';

const PUBLIC = { security: [] };
const Photo = media('image/png', 'image/jpeg', 'image/webp');

export const api = group(
  '/api',
  {
    listWidgets: {
      route: 'GET /widgets',
      doc: 'Widgets by id, a page at a time',
      query: PagedSearch,
      responses: { 200: WidgetPage },
      openapi: PUBLIC,
    },
    exportWidgets: {
      route: 'GET /widgets.csv',
      doc: 'All widgets, for a spreadsheet',
      responses: { 200: media('text/csv; charset=utf-8') },
      openapi: PUBLIC,
    },
    getWidget: {
      route: 'GET /widgets/:id',
      doc: 'One widget',
      params: ById,
      responses: { 200: Widget },
      openapi: PUBLIC,
    },
    addWidget: { route: 'POST /widgets', doc: 'Add a widget', body: NewWidget, responses: { 201: Widget } },
    editWidget: {
      route: 'PATCH /widgets/:id',
      doc: 'Change the fields that are sent',
      params: ById,
      body: WidgetChanges,
      responses: { 200: Widget },
    },
    deleteWidget: { route: 'DELETE /widgets/:id', doc: 'Delete a widget', params: ById, responses: { 204: null } },
    getPhoto: {
      route: 'GET /widgets/:id/photo',
      doc: "A widget's photo",
      params: ById,
      responses: { 200: Photo },
      openapi: PUBLIC,
    },
    setPhoto: {
      route: 'PUT /widgets/:id/photo',
      doc: 'Upload a photo of up to 500 kB',
      params: ById,
      body: Photo,
      maxBodyBytes: 500_000,
      responses: { 204: null },
    },
    priceChanges: {
      route: 'GET /price-changes',
      doc: 'The prices that have changed, and then each change as it happens',
      headers: LastEvent,
      responses: { 200: eventStream(PriceChange) },
      openapi: PUBLIC,
    },
    document: { route: 'GET /openapi.json', doc: 'This API, in OpenAPI', openapi: false },
  },
  {
    responses: { '4XX': problem, '5XX': problem },
    // A route needs a key unless it says otherwise, and the app won't start if such a route lacks its guard.
    openapi: { security: [{ apiKey: [] }] },
  },
);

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
