/*
 * The only place where this app writes a URL. `waymark client` makes browser/routes.ts from it.
 */

import { defineRoutes, group, resource } from 'waymark';
import { eventStream, media, problem } from 'waymark/contract';
import { MAX_PHOTO_BYTES, PHOTO_TYPES } from './photos.ts';
import {
  ById,
  CatalogueQuery,
  ChangesQuery,
  EditForm,
  LastEvent,
  NewForm,
  NewWidget,
  PagedSearch,
  PhotoForm,
  PriceChange,
  Widget,
  WidgetChanges,
  WidgetPage,
} from './schemas.ts';

const PUBLIC = { security: [] };
const Photo = media(...PHOTO_TYPES);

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
      maxBodyBytes: MAX_PHOTO_BYTES,
      responses: { 204: null },
    },
    priceChanges: {
      route: 'GET /price-changes',
      doc: 'The prices that have changed, and then each change as it happens',
      query: ChangesQuery,
      headers: LastEvent,
      responses: { 200: eventStream(PriceChange) },
      openapi: PUBLIC,
    },
    // `openapi: false` only hides the route from the document. Its group is what makes it public.
    about: group(
      '',
      { document: { route: 'GET /openapi.json', doc: 'This API, in OpenAPI', openapi: false } },
      { openapi: PUBLIC },
    ),
  },
  {
    responses: { '4XX': problem, '5XX': problem },
    // A route needs a key unless it says otherwise, and the app won't start if such a route lacks its guard.
    openapi: { security: [{ apiKey: [] }] },
  },
);

/** Each page starts with its language. English is the default, so its links leave that out. */
const LANG = '/:lang(en|de)?';

const widgets = resource(`${LANG}/widgets`, {
  translations: { de: `${LANG}/bauteile` },
  formats: ['json'],
  actions: {
    index: { query: CatalogueQuery },
    create: { translations: { de: '/neu' } },
    store: { body: NewForm },
    edit: { translations: { de: '/:id/bearbeiten' } },
    update: { body: WidgetChanges },
  },
  // Each of these forms posts to its own page's URL, where the language switcher still works if it comes back.
  nested: {
    // In `update` every field is optional, so one that a form left blank would count as unchanged.
    save: { route: 'POST /edit', translations: { de: '/bearbeiten' }, doc: 'Takes the edit form', body: EditForm },
    // The limit is far above a photo's, so that one straight from a camera gets the form's message and not a 413.
    savePhoto: { route: 'POST /', doc: 'Takes the photo form', body: PhotoForm, maxBodyBytes: 20_000_000 },
    sheet: {
      route: 'GET /sheet.txt',
      translations: { de: '/datenblatt.txt' },
      doc: 'A data sheet, by signed link only',
    },
  },
});

export const routes = defineRoutes(
  {
    home: { route: `GET ${LANG}`, doc: 'Leads to the catalogue' },
    styles: { route: 'GET /style.css', doc: 'The style sheet' },
    prices: { route: `GET ${LANG}/prices`, translations: { de: `${LANG}/preise` }, doc: 'A page that calls the API' },
    pricesScript: { route: 'GET /prices.js', doc: 'Its script' },
    widgets,
    admin: group(
      `${LANG}/backoffice`,
      { logs: resource('/logs', { only: ['index', 'destroy'], translations: { de: '/protokoll' } }) },
      { translations: { de: `${LANG}/verwaltung` }, was: '/admin' },
    ),
    api,
  },
  { localeParam: 'lang', defaults: { lang: 'en' }, carry: ['lang'] },
);
