/*
 * What is measured. A row's first peer is the one that its target is a ratio to.
 */

const APPS = ['hono', 'itty-router', 'fetch-router', 'urlpattern-scan'];
const row = (id, label, job, peers, target) => ({ id, label, job, peers, target });
const fetching = (table, more) => ({ work: 'fetch', table, ...more });

// Enough for every route of the tenfold table. Both sizes get as many, since requests compete for the cache too.
const GROWTH = { count: 11_000 };

const hostile = (table, pattern) =>
  [1600, 16_000].map((length) =>
    row(
      `${table}-${length}`,
      `\`${pattern}\`, ${length.toLocaleString('en')} characters`,
      fetching(table, { length, miss: true }),
      [],
    ),
  );

export const ROWS = [
  row('rest', '`fetch`, 20 routes', fetching('rest'), APPS, 2),
  row('github', "`fetch`, GitHub's table", fetching('github'), APPS, 5),
  row('middleware', '`fetch`, three middlewares', fetching('rest', { middleware: 3 }), ['hono'], 2),
  row('miss', '`fetch`, a 404', fetching('rest', { miss: true }), ['hono'], 2),
  row('digits', '`fetch`, `:id(\\d+)`', fetching('digits'), ['hono'], 1),
  row('optional', '`fetch`, `:id?`', fetching('optional'), ['hono'], 1),
  row('repeated', '`fetch`, `:path+`', fetching('repeated'), ['hono'], 1),
  row('mixed', '`fetch`, `:name.:ext`', fetching('mixed'), ['hono'], 1),
  row('formats', '`fetch`, resources with formats', fetching('formats'), ['hono'], 1),
  row('find', "`findRoute`, GitHub's table", { work: 'find', table: 'github' }, ['memoirist', 'rou3'], 1),
  row('link-rest', '`routePath`, 20 routes', { work: 'link', table: 'rest' }, ['path-to-regexp'], 1.2),
  row('link-github', "`routePath`, GitHub's table", { work: 'link', table: 'github' }, ['path-to-regexp'], 1.2),
  row('start', "first response, GitHub's table", { work: 'start', table: 'github' }, ['hono'], 1),
  row('heap', "heap, GitHub's table", { work: 'hold', table: 'github' }, ['hono'], 1),
  row('github-1', '', fetching('github', GROWTH), []),
  { ...row('github-10', '`fetch`, ten times the routes', fetching('tenfold', GROWTH), []), grownFrom: 'github-1' },
  {
    ...row('start-10', 'first response, ten times the routes', { work: 'start', table: 'tenfold' }, []),
    grownFrom: 'start',
  },
  { ...row('heap-10', 'heap, ten times the routes', { work: 'hold', table: 'tenfold' }, []), grownFrom: 'heap' },
  ...[
    hostile('dashes', '/:a-:b-:c/x'),
    hostile('wildcards', '/*/*/*/*/x'),
    hostile('repeats', '/{:a}+{-:b}*/x'),
  ].flatMap(([short, long]) => [short, { ...long, grownFrom: short.id }]),
];
