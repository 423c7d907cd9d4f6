/*
 * The schemas and requests of the validated rows. Every subject gets these same schemas, so they coerce, as Hono needs.
 */

import { z } from 'zod';

export const PostId = z.object({ id: z.coerce.number().int() });

export const Paging = z.object({
  q: z.string(),
  page: z.coerce.number().int().min(1).default(1),
  sort: z.enum(['new', 'top']).default('new'),
  tag: z.array(z.string()).default([]),
});

export const NewPost = z.object({
  title: z.string().min(1).max(200),
  text: z.string(),
  draft: z.boolean().default(false),
  tags: z.array(z.string()).max(10),
  author: z.object({ id: z.int(), name: z.string() }),
});
