import { createRouter, withMiddleware } from 'waymark';
import { validator } from 'waymark/contract';
import { debugRoutes } from 'waymark/debug';
import { redirect } from 'waymark/links';
// The [build] in wrangler.toml makes this from browser/prices.ts.
import PRICES_SCRIPT from '../.wrangler/prices.txt';
import { renderError } from './errors.ts';
import { protectBrowsers, requireAdmin } from './guards.ts';
import { api } from './handlers/api.ts';
import { LogsController } from './handlers/logs.ts';
import { widgets } from './handlers/widgets.ts';
import { openApiOptions } from './openapi.ts';
import { routes } from './routes.ts';
import { pricesPage } from './views/prices.ts';
import { STYLE } from './views/style.ts';

export default createRouter(
  routes,
  {
    home: (c) => redirect(c, 'widgets.index'),
    styles: () => new Response(STYLE, { headers: { 'content-type': 'text/css' } }),
    prices: pricesPage,
    pricesScript: () => new Response(PRICES_SCRIPT, { headers: { 'content-type': 'text/javascript' } }),
    widgets,
    admin: withMiddleware([requireAdmin], { logs: new LogsController() }),
    api,
  },
  {
    use: [protectBrowsers, debugRoutes({ allow: (c) => c.env.DEBUG === '1', openapi: openApiOptions })],
    validate: validator(),
    renderError,
    methodOverride: true,
  },
);
