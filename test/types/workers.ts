import { createRouter, defineRoutes } from 'waymark';
import { ok } from './expect.js';

declare function track(ctx: ExecutionContext): void;

const app = createRouter(defineRoutes({ home: '/' }), {
  home: (c) => {
    track(c.ctx);
    // @ts-expect-error: no such member
    c.ctx.prosp;
    return ok(`${c.ctx.props}`);
  },
});

app satisfies ExportedHandler;
export default { fetch: (request, env, ctx) => app.fetch(request, env, ctx) } satisfies ExportedHandler;
