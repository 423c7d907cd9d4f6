import { defineRoutes } from 'waymark';
import { type OpenApiOptions, openApi } from 'waymark/openapi';
import { api } from './routes.ts';
import { NewWidget, PriceChange, Widget, WidgetChanges, WidgetPage } from './schemas.ts';

export const openApiOptions: OpenApiOptions = {
  info: {
    title: 'Widget Works',
    version: '1.0.0',
    description: 'Anyone may read the catalogue. Changes need an API key. Errors are `application/problem+json`.',
    license: { name: 'MIT', identifier: 'MIT' },
  },
  components: {
    schemas: { NewWidget, PriceChange, Widget, WidgetChanges, WidgetPage },
    securitySchemes: { apiKey: { type: 'http', scheme: 'bearer' } },
  },
};

/** The API alone: the site's pages are of no use to a generated client. */
export const apiDocument = openApi(defineRoutes({ api }), openApiOptions);
