/*
 * An API of twenty routes with zod schemas, in the shape of the RealWorld blog, for measuring what a page has to load.
 */

import { defineRoutes, group } from 'waymark';
import { problem } from 'waymark/contract';
import * as z from 'zod';

const Profile = z.object({ username: z.string(), bio: z.string(), image: z.url(), following: z.boolean() });
const User = z.object({ email: z.email(), token: z.string(), username: z.string(), bio: z.string() });
const SignIn = z.object({ email: z.email(), password: z.string().min(8) });
const Draft = z.object({ title: z.string().min(1), body: z.string(), tagList: z.array(z.string()).default([]) });
const Article = Draft.extend({ slug: z.string(), createdAt: z.iso.datetime(), favorites: z.int(), author: Profile });
const Articles = z.object({ articles: z.array(Article), count: z.int() });
const Comment = z.object({ id: z.int(), body: z.string(), author: Profile });
const Page = z.object({ limit: z.int().max(100).default(20), offset: z.int().default(0) });
const Filter = Page.extend({ tag: z.string().optional(), author: z.string().optional() });

export const routes = defineRoutes(
  {
    health: { route: 'GET /health', responses: { 204: null } },
    tags: { route: 'GET /tags', responses: { 200: z.array(z.string()) } },
    signIn: { route: 'POST /users/login', body: SignIn, responses: { 200: User } },
    register: { route: 'POST /users', body: SignIn.extend({ username: z.string() }), responses: { 201: User } },
    user: group('/user', {
      show: { route: 'GET /', responses: { 200: User } },
      update: { route: 'PUT /', body: User.partial(), responses: { 200: User } },
    }),
    profiles: group('/profiles/:username', {
      show: { route: 'GET /', responses: { 200: Profile } },
      follow: { route: 'POST /follow', responses: { 200: Profile } },
      unfollow: { route: 'DELETE /follow', responses: { 200: Profile } },
    }),
    articles: group('/articles', {
      index: { route: 'GET /', query: Filter, responses: { 200: Articles } },
      feed: { route: 'GET /feed', query: Page, responses: { 200: Articles } },
      store: { route: 'POST /', body: Draft, responses: { 201: Article } },
      show: { route: 'GET /:slug', responses: { 200: Article } },
      update: { route: 'PUT /:slug', body: Draft.partial(), responses: { 200: Article } },
      destroy: { route: 'DELETE /:slug', responses: { 204: null } },
      favorite: { route: 'POST /:slug/favorite', responses: { 200: Article } },
      unfavorite: { route: 'DELETE /:slug/favorite', responses: { 200: Article } },
    }),
    comments: group('/articles/:slug/comments', {
      index: { route: 'GET /', responses: { 200: z.array(Comment) } },
      store: { route: 'POST /', body: Comment.pick({ body: true }), responses: { 201: Comment } },
      destroy: { route: 'DELETE /:id', params: z.object({ id: z.int() }), responses: { 204: null } },
    }),
  },
  { base: '/api', responses: { '4XX': problem } },
);
