import { createRouter, withMiddleware } from 'waymark';
import { debugRoutes } from 'waymark/debug';
import { redirect } from 'waymark/links';
import { refuseForeignForms, requireAdmin } from './guards.ts';
import { LogsController } from './handlers/logs.ts';
import { widgets } from './handlers/widgets.ts';
import { routes } from './routes.ts';
import { errorPages } from './views/layout.ts';
import { STYLE } from './views/style.ts';

export default createRouter(
  routes,
  {
    home: (c) => redirect(c, 'widgets.index'),
    styles: () => new Response(STYLE, { headers: { 'content-type': 'text/css' } }),
    widgets,
    admin: withMiddleware([requireAdmin], { logs: new LogsController() }),
  },
  {
    use: [debugRoutes({ allow: (c) => c.env.DEBUG === '1' }), errorPages, refuseForeignForms],
    methodOverride: true,
  },
);
