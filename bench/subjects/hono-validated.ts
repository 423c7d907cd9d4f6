import { sValidator } from '@hono/standard-validator';
import { Hono } from 'hono';
import { NewPost, Paging, PostId } from '../contracts.ts';
import type { Fetch } from '../types.ts';

export function validated(respond: (...input: unknown[]) => Response): Fetch {
  return new Hono()
    .get('/posts/:id/comments', sValidator('param', PostId), sValidator('query', Paging), (c) =>
      respond(c.req.valid('param'), c.req.valid('query')),
    )
    .post('/posts', sValidator('json', NewPost), (c) => respond(c.req.valid('json'))).fetch;
}
