import { FORMS, formNamed, LINK_FORMS } from './forms.ts';
import type { Job, Row } from './types.ts';

const TABLE_NAMES: Record<string, string> = { rest: '20 routes', github: "GitHub's routes" };

/** The lines of the summary. */
export const GROUPS = {
  rest: '`fetch`, 20 routes',
  github: "`fetch`, GitHub's routes",
  checked: 'a request checked by zod',
  start: 'the first response',
  thousand: 'the first 1,000 requests',
  link: 'a link',
};

const APPS = ['hono', 'itty-router', 'fetch-router', 'urlpattern-scan'];
const row = (id: string, label: string, job: Job, peers: string[]): Row => ({ id, label, job, peers });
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

function forms(table: 'rest' | 'github'): Row[] {
  const name = TABLE_NAMES[table];
  const form = (id: string, label: string, more: Partial<Job>) =>
    row(`${table}-${id}`, `${name}: ${label}`, fetching(table, more), ['hono']);
  return grouped(GROUPS[table], [
    row(table, `${name}: plain`, fetching(table), APPS),
    ...Object.entries(FORMS).map(([id, { label }]) => form(id, label, { form: id })),
    form('debug', '`debugRoutes` in `use`', { debug: true }),
    form('miss', 'a 404', { miss: true }),
  ]);
}

/** A row for a table, plain or in a form. */
function onTable(id: string, label: string, peer: string, job: Job): Row {
  const form = formNamed(job.form);
  const name = `${label}, ${TABLE_NAMES[job.table]}${form ? `: ${form.label}` : ''}`;
  return row([id, job.table, job.form].filter(Boolean).join('-'), name, job, [peer]);
}

const starting = (table: string, more?: Partial<Job>): Row =>
  onTable('start', 'first response', 'hono', { work: 'start', table, count: 1, ...more });
const thousand = (table: string): Row =>
  onTable('thousand', 'first 1,000 requests', 'hono', { work: 'start', table, count: 1000 });
const linking = (table: string, more?: Partial<Job>): Row =>
  onTable('link', '`routePath`', 'path-to-regexp', { work: 'link', table, ...more });

export const ROWS: Row[] = [
  ...forms('rest'),
  ...forms('github'),
  row('middleware', '20 routes: three middlewares', fetching('rest', { middleware: 3 }), ['hono']),
  ...grouped(GROUPS.checked, [
    row('valid-get', 'a GET with checked params and query', validating('GET'), ['hono']),
    row('valid-post', 'a POST with a checked JSON body', validating('POST'), ['hono']),
  ]),
  row('find', '`findRoute`, GitHub', { work: 'find', table: 'github' }, ['memoirist', 'rou3']),
  ...grouped(
    GROUPS.start,
    ['rest', 'github'].flatMap((table) => [starting(table), starting(table, { form: 'locale' })]),
  ),
  ...grouped(GROUPS.thousand, [thousand('rest'), thousand('github')]),
  ...grouped(GROUPS.link, [
    linking('rest'),
    linking('github'),
    ...['digits', 'locale', 'formats'].map((form) => linking('github', { form })),
    ...Object.keys(LINK_FORMS).map((form) => ({ ...linking('github', { form }), isNew: true })),
  ]),
  row('heap', 'heap, GitHub', { work: 'hold', table: 'github' }, ['hono']),
  row('github-1', '', fetching('github', GROWTH), []),
  { ...row('github-10', '`fetch`, ten times the routes', fetching('tenfold', GROWTH), []), grownFrom: 'github-1' },
  {
    ...row('start-10', 'first response, ten times the routes', { work: 'start', table: 'tenfold', count: 1 }, []),
    grownFrom: 'start-github',
  },
  { ...row('heap-10', 'heap, ten times the routes', { work: 'hold', table: 'tenfold' }, []), grownFrom: 'heap' },
  ...hostile('dashes', '/:a-:b-:c/x'),
  ...hostile('wildcards', '/*/*/*/*/x'),
  ...hostile('repeats', '/{:a}+{-:b}*/x'),
];

/** The peers that a row's targets and its line of the summary name, on a runtime. */
export function mainPeers({ job, peers }: Row, runtime: string): string[] {
  const readsHost = runtime === 'workerd' && job.work === 'fetch' && peers.includes('hono');
  return [...peers.slice(0, 1), ...(readsHost ? ['hono-host'] : [])];
}
