/* Each step of `docs/moving-from-hono.md` must respond as the Hono app that the page starts with. */

import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { stepsOf } from '../../support/docs.ts';
import { bundle, ROOT } from '../../support/servers.ts';
import { project } from '../../support/user.ts';

// The last of a page's steps repeats the files of the one before it.
const [original, ...steps] = stepsOf('docs/moving-from-hono.md').slice(0, -1);

const PATHS = [
  ...['/', '/nowhere', '/posts', '/posts/1', '/posts/2', '/posts/1/', '/posts/latest', '/posts/a%2Fb', '/posts/1?a=1'],
  ...['/admin', '/admin/', '/admin/nowhere', '/admin/stats', '/admin/stats/', '/%61dmin/stats', '/administrator'],
  ...['/admin/posts/1/publish', '/admin/posts/2/publish'],
];
const METHODS = ['GET', 'HEAD', 'POST', 'DELETE', 'OPTIONS'];
const CREDENTIALS = [{}, { authorization: 'Bearer wrong' }, { authorization: 'Bearer change-me' }];

async function appOf(files, entry = 'worker.ts') {
  const entryPoints = [join(project(files), entry)];
  const { code } = await bundle({ entryPoints, nodePaths: [join(ROOT, 'node_modules')] });
  return (await import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`)).default;
}

const send = (app, method, path, headers) => app.fetch(new Request(`http://localhost${path}`, { method, headers }));

/** What a client sees of the response to each request. */
async function responsesOf(app) {
  const seen = {};
  for (const path of PATHS) {
    for (const method of METHODS) {
      for (const credentials of CREDENTIALS) {
        const response = await send(app, method, path, credentials);
        seen[`${method} ${path} ${credentials.authorization ?? 'with no token'}`] = {
          status: response.status,
          // The space in `text/plain; charset=UTF-8` is optional, and Hono doesn't always write it.
          headers: [...response.headers].map(([name, value]) => `${name}: ${value.replace('; charset', ';charset')}`),
          body: await response.text(),
        };
      }
    }
  }
  return seen;
}

let expected;
beforeAll(async () => {
  expected = await responsesOf(await appOf(original.files, 'old.ts'));
});

test('the requests meet the guard, the handlers and their errors', () => {
  expect(new Set(Object.values(expected).map(({ status }) => status))).toEqual(new Set([200, 202, 401, 404]));
});

test.each([1, 2, 3, 4, 5])('step %i responds as the original app does', async (number) => {
  const app = await appOf(steps[number - 1].files);
  expect(await responsesOf(app)).toEqual(expected);
  // The one difference that the page names.
  expect((await send(app, 'GET', '/posts/%zz')).status).toBe(400);
});

test('without the catch-all routes, the last step has the statuses that the page lists', async () => {
  const { files } = steps.at(-1);
  const app = await appOf({ ...files, 'worker.ts': files['worker.ts'].replace(/^ *rest: .*\n/gm, '') });
  const requests = ['DELETE /posts/1', 'OPTIONS /posts/1', 'GET /posts/1/', 'GET /admin/nowhere'];
  const responses = await Promise.all(requests.map((request) => send(app, ...request.split(' '))));
  expect(responses.map(({ status }) => status)).toEqual([405, 204, 308, 404]);
});
