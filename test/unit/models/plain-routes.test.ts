import { expect, test } from 'vitest';
import { defineRoutes } from 'waymark';
import { byMember, byType, modelLinks, namedPath } from 'waymark/models';
import { expectRouteError, outcome } from '../../support/app.ts';

class User {
  kind = 'user';
  slug = 'john-doe';
}
class Picture {
  kind = 'picture';
  id = 45;
}

const table = { home: 'GET /home/en', user: 'GET /users/:user', picture: 'GET /users/:user/pictures/:picture' };
const routes = defineRoutes(table);
const [user, picture] = [new User(), new Picture()];

test('namedPath applies its accessors to the objects in order', () => {
  expect(namedPath(routes, 'user', 'slug')(user)).toBe('/users/john-doe');
  const picturePath = namedPath(routes, 'picture', 'slug', (p) => p.id);
  expect(picturePath([user, picture], { thumb: 'big' })).toBe('/users/john-doe/pictures/45?thumb=big');
  expect(picturePath({ slug: 'ann', id: 1 })).toBe('/users/ann/pictures/1');
  expect(namedPath(routes, 'home')()).toBe('/home/en');
});

test('namedPath names its mistakes', () => {
  expectRouteError(() => namedPath(routes, 'users'), 'unknown-route', /"users"/);
  expectRouteError(() => namedPath(routes, 'user', 'slug', 'id'), 'bad-param', /each of its params/);
  expectRouteError(() => namedPath(routes, 'picture', 'slug', 'id')([user]), 'missing-param', /"picture"/);
  expectRouteError(() => namedPath(routes, 'user', 'slug')('ann'), 'bad-param', /object/);
});

test.each([
  ['class', [User, Picture], undefined, [user, picture]],
  ['byType', [User, Picture], byType, [user, picture]],
  ['member', ['user', 'picture'], byMember('kind'), [{ ...user }, { ...picture }]],
  ['function', [true, false], (model) => 'slug' in model, [{ ...user }, { ...picture }]],
])('models are told apart by %s, and the last decides', (_, [userType, pictureType], by, target) => {
  const models = {
    users: { type: userType, key: 'slug', route: 'user' },
    pictures: { type: pictureType, key: (model) => model.id, route: 'picture' },
  };
  const { pathFor } = modelLinks(routes, models, { by });
  expect(pathFor(target)).toBe('/users/john-doe/pictures/45');
  expect(pathFor(target[0])).toBe('/users/john-doe');
});

test('a slash before the query is redirected', async () => {
  expect(await outcome(table, '/home/en/?page=4')).toBe(308);
});
