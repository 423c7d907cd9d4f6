import { createRouter, defineRoutes } from 'waymark';
import { validator } from 'waymark/contract';
import { NewPost, Paging, PostId } from '../contracts.ts';
import type { Fetch } from '../types.ts';

export function validated(respond: (...input: unknown[]) => Response): Fetch {
  const routes = defineRoutes({
    comments: { route: 'GET /posts/:id/comments', params: PostId, query: Paging },
    store: { route: 'POST /posts', body: NewPost },
  });
  return createRouter(
    routes,
    { comments: (c) => respond(c.params, c.query), store: (c) => respond(c.body) },
    { validate: validator() },
  ).fetch;
}
