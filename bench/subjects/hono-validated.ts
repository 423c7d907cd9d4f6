import { sValidator } from '@hono/standard-validator';
import { Hono } from 'hono';
import { NewPost, Paging, PostId } from '../contracts.ts';
import type { Fetch } from '../types.ts';

export function validated(answer: (...input: unknown[]) => Response): Fetch {
  return new Hono()
    .get('/posts/:id/comments', sValidator('param', PostId), sValidator('query', Paging), (c) =>
      answer(c.req.valid('param'), c.req.valid('query')),
    )
    .post('/posts', sValidator('json', NewPost), (c) => answer(c.req.valid('json'))).fetch;
}
