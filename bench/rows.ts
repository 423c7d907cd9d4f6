import { FORMS } from './forms.ts';
import type { Job, Row } from './types.ts';

const APPS = ['hono', 'itty-router', 'fetch-router', 'urlpattern-scan'];
const row = (id: string, label: string, job: Job, peers: string[], target?: number): Row => ({
  id,
  label,
  job,
  peers,
  target,
});
const fetching = (table: string, more?: Partial<Job>): Job => ({ work: 'fetch', table, ...more });
const validating = (method: 'GET' | 'POST'): Job => ({ work: 'validate', table: 'rest', method });

// Enough for every route of the tenfold table. Both sizes get as many, since requests compete for the cache too.
const GROWTH = { count: 11_000 };

function hostile(table: string, pattern: string): Row[] {
  const [short, long] = [1600, 16_000].map((length) =>
    row(
      `hostile-${table}-${length}`,
      `\`${pattern}\`, ${length.toLocaleString('en')} characters`,
      fetching(table, { length, miss: true }),
      [],
    ),
  );
  return [short!, { ...long!, grownFrom: short!.id }];
}

const grouped = (group: string, rows: Row[]): Row[] => rows.map((each) => ({ ...each, group }));

function forms(table: string, name: string, target: number): Row[] {
  const form = (id: string, label: string, more: Partial<Job>) =>
    row(`${table}-${id}`, `${name}: ${label}`, fetching(table, more), ['hono'], target);
  return grouped(`\`fetch\`, ${name}`, [
    row(table, `${name}: plain`, fetching(table), APPS, target),
    ...Object.entries(FORMS).map(([id, { label }]) => form(id, label, { form: id })),
    form('debug', '`debugRoutes` in `use`', { debug: true }),
    form('miss', 'a 404', { miss: true }),
  ]);
}

const linking = (id: string, label: string, job: Omit<Job, 'work'>, target?: number): Row =>
  row(`link-${id}`, `\`routePath\`, ${label}`, { work: 'link', ...job }, ['path-to-regexp'], target);

export const ROWS: Row[] = [
  ...forms('rest', '20 routes', 1),
  ...forms('github', "GitHub's routes", 1.5),
  row('middleware', '20 routes: three middlewares', fetching('rest', { middleware: 3 }), ['hono']),
  ...grouped('a request checked by zod', [
    row('valid-get', 'a GET with checked params and query', validating('GET'), ['hono']),
    row('valid-post', 'a POST with a checked JSON body', validating('POST'), ['hono']),
  ]),
  row('find', '`findRoute`, GitHub', { work: 'find', table: 'github' }, ['memoirist', 'rou3']),
  ...grouped('the first response', [
    row('start', 'first response, GitHub', { work: 'start', table: 'github' }, ['hono'], 1),
    row(
      'start-locale',
      `first response, GitHub: ${FORMS.locale!.label}`,
      { work: 'start', table: 'github', form: 'locale' },
      ['hono'],
      1,
    ),
  ]),
  ...grouped('a link', [
    linking('rest', '20 routes', { table: 'rest' }, 1),
    linking('github', 'GitHub', { table: 'github' }, 1),
    ...['digits', 'locale', 'formats'].map((form) =>
      linking(form, `GitHub: ${FORMS[form]!.label}`, { table: 'github', form }, 0.7),
    ),
  ]),
  row('heap', 'heap, GitHub', { work: 'hold', table: 'github' }, ['hono']),
  row('github-1', '', fetching('github', GROWTH), []),
  { ...row('github-10', '`fetch`, ten times the routes', fetching('tenfold', GROWTH), []), grownFrom: 'github-1' },
  {
    ...row('start-10', 'first response, ten times the routes', { work: 'start', table: 'tenfold' }, []),
    grownFrom: 'start',
  },
  { ...row('heap-10', 'heap, ten times the routes', { work: 'hold', table: 'tenfold' }, []), grownFrom: 'heap' },
  ...hostile('dashes', '/:a-:b-:c/x'),
  ...hostile('wildcards', '/*/*/*/*/x'),
  ...hostile('repeats', '/{:a}+{-:b}*/x'),
];

/** The peers that a row is measured against on a runtime. */
export function peersOn({ job, peers }: Row, runtime: string): string[] {
  return runtime === 'workerd' && job.work === 'fetch' && peers.includes('hono') ? [...peers, 'hono-host'] : peers;
}
