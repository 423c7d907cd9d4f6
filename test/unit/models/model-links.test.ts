import { describe, expect, test } from 'vitest';
import { defineRoutes, group, resource } from 'waymark';
import { modelLinks } from 'waymark/models';
import { contextOf, expectRouteError } from '../../support/app.ts';

class Model {
  constructor(id) {
    this.id = id;
  }
}
class Post extends Model {}
class Comment extends Model {}
class Log extends Model {}
class Essay extends Post {}

const routes = defineRoutes({
  posts: resource('/posts', {
    param: 'post',
    formats: ['json'],
    nested: { metadata: 'GET /metadata', comments: resource('/comments') },
  }),
  comments: resource('/comments', { only: ['show'] }),
  admin: group('/backoffice', { logs: resource('/logs', { only: ['store', 'destroy'] }) }),
  logs: group('', { show: 'GET /:account_id/logs/:log' }),
});
const models = { posts: Post, comments: Comment, logs: Log };
const { pathFor, urlFor } = modelLinks(routes, models);
const [post, comment, log] = [new Post(123), new Comment(456), new Log(9)];

test.each([
  ['/posts/123', post],
  ['/posts/0', new Post(0)],
  ['/posts/5', new Essay(5)],
  ['/posts', Post],
  ['/posts', new Post()],
  ['/posts', new Post(null)],
  ['/posts/123/edit', post, 'edit'],
  ['/posts/123/edit', post, { action: 'edit' }],
  ['/posts/123/edit?a=1', post, 'edit', { a: 1 }],
  ['/posts/create', Post, 'create'],
  ['/posts/123/metadata', post, { action: 'metadata' }],
  ['/backoffice/logs', ['admin', Log]],
  ['/backoffice/logs/9', ['admin', log]],
  ['/comments/456', [post, comment]],
  ['/posts/123/comments/456/edit', [post, comment], 'edit'],
  ['/posts/123/comments/456', [post, comment], { shallow: false }],
  ['/posts/123/comments', [post, Comment]],
  ['/111/logs/9', log, { account_id: 111 }],
  ['/posts/123?mode=full', post, { mode: 'full' }],
  ['/posts/123?mode=full&action=x#top', post, { mode: 'full', query: { action: 'x' }, hash: 'top' }],
  ['/posts/123.json?mode=full', post, { format: 'json', mode: 'full' }],
  ['/posts.json', Post, { format: 'json' }],
])('pathFor gives %s (%#)', (path, ...args) => {
  expect(pathFor(...args)).toBe(path);
});

test('shallow can be off for all links', () => {
  expect(modelLinks(routes, models, { shallow: false }).pathFor([post, comment])).toBe('/posts/123/comments/456');
});

test('urlFor takes a context or an origin', async () => {
  expect(urlFor(await contextOf('https://mysite.com/'), post)).toBe('https://mysite.com/posts/123');
  expect(urlFor('https://mysite.com', post)).toBe('https://mysite.com/posts/123');
  expect(urlFor('http://mysite.com', post, 'edit', { secure: true })).toBe('https://mysite.com/posts/123/edit');
  expectRouteError(() => urlFor(post), 'no-origin', /context or an origin/);
});

describe('mistakes are named', () => {
  test.each([
    ['unknown-route', /backoffice\.logs, backoffice\.logs\.index, backoffice\.logs\.store/, ['backoffice', Log]],
    ['unknown-route', /posts\.publish/, post, 'publish'],
    ['unknown-route', /"Date".*posts, comments, logs/, new Date(0)],
    ['unknown-route', /plain rows/, { id: 1 }],
    ['bad-param', /null/, null],
    ['bad-param', /array/, []],
    ['bad-param', /`formats`/, post, { format: 'xml' }],
    ['bad-param', /`formats`/, comment, { format: 'json' }],
    ['bad-param', /options/, post, 5],
    ['bad-param', /`shallow`/, post, { shallow: 'no' }],
    ['bad-param', /"filter"/, post, { filter: {} }],
    ['missing-param', /saved/, new Post(), 'edit'],
    ['missing-param', /saved/, [new Post(), Comment]],
    ['missing-param', /"account_id"/, log],
    ['shadowed', /posts\.create/, new Post('create')],
  ])('in a link: %s, %s', (code, message, ...args) => {
    expectRouteError(() => pathFor(...args), code, message);
  });

  test.each([
    [/no type/, { posts: undefined }],
    [/same type/, { posts: Post, essays: Post }],
    [/"keys"/, { posts: { type: Post, keys: 'id' } }],
    [/`key`/, { posts: { type: Post, key: 1 } }],
    [/`by`/, models, { by: 'kind' }],
  ])('in the registry: %s', (message, ...args) => {
    expectRouteError(() => modelLinks(routes, ...args), 'bad-param', message);
  });
});
