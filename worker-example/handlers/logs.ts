import type { Context } from 'waymark';
import { redirectBack } from 'waymark/links';
import { listLogs, removeLog } from '../catalogue.ts';
import type { routes } from '../routes.ts';
import { logsPage } from '../views/logs.ts';

export class LogsController {
  async index(c: Context<typeof routes, 'admin.logs.index'>): Promise<Response> {
    return logsPage(c, await listLogs(c.env.DB));
  }

  async destroy(c: Context<typeof routes, 'admin.logs.destroy'>): Promise<Response> {
    await removeLog(c.env.DB, c.params.id);
    return redirectBack(c, c.routePath('admin.logs.index'));
  }
}
