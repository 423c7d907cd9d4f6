import { createRouter, defineRoutes } from 'waymark';
import { validator } from 'waymark/contract';
import { NewPost, Paging, PostId } from '../contracts.ts';
import type { Fetch } from '../types.ts';

export function validated(answer: (...input: unknown[]) => Response): Fetch {
  const routes = defineRoutes({
    comments: { route: 'GET /posts/:id/comments', params: PostId, query: Paging },
    store: { route: 'POST /posts', body: NewPost },
  });
  return createRouter(
    routes,
    { comments: (c) => answer(c.params, c.query), store: (c) => answer(c.body) },
    { validate: validator() },
  ).fetch;
}
