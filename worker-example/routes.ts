import { defineRoutes, group, resource } from 'waymark';

/** The only place where this app spells a URL. */
export const routes = defineRoutes({
  home: { route: 'GET /', doc: 'Leads to the catalogue' },
  styles: { route: 'GET /style.css', doc: 'The style sheet' },
  widgets: resource('/widgets', {
    formats: ['json'],
    nested: { sheet: { route: 'GET /sheet.txt', doc: 'A data sheet, by signed link only' } },
  }),
  admin: group('/backoffice', { logs: resource('/logs', { only: ['index', 'destroy'] }) }),
});
