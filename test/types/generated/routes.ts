import { defineRoutes, group, resource } from 'waymark';
import { eventStream, media, problem } from 'waymark/contract';

export const table = defineRoutes({
  posts: resource('/posts', { only: ['index', 'show'], actions: { show: { responses: { 200: problem } } } }),
  admin: group('/admin', { status: 'GET /status', purge: 'GET /:cache' }),
  'files.put': { route: 'PUT /files/:path+', body: media('image/*') },
  team: { route: 'GET //:name.example.com/', responses: { 200: eventStream(problem) } },
});
