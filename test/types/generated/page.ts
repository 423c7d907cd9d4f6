// `test/e2e/cli/client.test.ts` generates the modules in `web/`, and then compiles this.

import type { RouteName } from 'waymark';
import { type Client, createClient } from 'waymark/client';
import type { Equal } from './expect.js';
import type { table } from './routes.js';
import * as all from './web/all.js';
import * as some from './web/some.js';
import type * as untyped from './web/untyped.js';

export const api = all.createClient(all.routes);
true satisfies Equal<typeof api, Client<typeof table>>;
true satisfies Equal<typeof all.routes.routePath, typeof table.routePath>;
true satisfies Equal<typeof all.routes.routeUrl, typeof table.routeUrl>;
createClient(all.routes) satisfies typeof api;

true satisfies Equal<RouteName<typeof some.routes>, 'posts.index' | 'posts.show' | 'admin.status' | 'files.put'>;
true satisfies Equal<RouteName<typeof untyped.routes>, RouteName<typeof some.routes>>;
export const fewer = some.createClient(some.routes);
true satisfies Equal<typeof fewer.posts.show, typeof api.posts.show>;
fewer.admin.status();
some.routes.routePath('files.put', { path: ['a', 'b'] });
// @ts-expect-error: --only has left it out
fewer.admin.purge;
// @ts-expect-error: it needs its id
some.routes.routePath('posts.show');
// @ts-expect-error: a generated table has no index
all.routes.findRoute('/');
