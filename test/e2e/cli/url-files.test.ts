import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runCommand } from '../../../src/cli/command.ts';
import { project } from '../../support/user.ts';
import { moduleOf } from './waymark.ts';

const routes = moduleOf({ about: 'GET /about', search: 'GET /search', café: 'GET /café', file: 'GET /my file' });
const from = join(project({ 'routes.js': routes }), 'routes.js');

const run = (content, ...args) =>
  runCommand(['check', '--from', from, '--urls', join(project({ data: content }), 'data'), ...args]);

/** The counts, then the URLs that are not served. */
async function check(content, ...args) {
  const { files, checked, urls } = JSON.parse((await run(content, '--json', ...args)).output);
  const { failed, unread } = files[0];
  return [{ checked, failed, unread }, ...urls.map(({ status, method, url }) => `${status} ${method} ${url}`)];
}

describe('logs', () => {
  const REQUESTS = [
    ['GET', '/caf%C3%A9', 200],
    ['POST', '/about', 201],
    ['GET', '/gone', 304],
    ['GET', '/never', 404],
    ['GET', '/moved', 301],
  ];
  const host = 'a.example';
  const lines = (write) => REQUESTS.map((request) => write(...request)).join('\n');
  const json = (write) => lines((...request) => JSON.stringify(write(...request)));
  const caddy = (method, uri, status) => ({
    level: 'info',
    ts: 1.5,
    logger: 'http.log.access.log0',
    request: { method, host: `${host}:443`, uri: `${uri}?a=1`, headers: { Referer: ['/b'] } },
    status,
  });
  const logpush = (method, uri, status) => ({
    ClientRequestHost: host,
    ClientRequestMethod: method,
    ClientRequestURI: uri,
    EdgeResponseStatus: status,
    OriginResponseStatus: 0,
  });

  const LOGS = {
    CloudFront: `#Version: 1.0\n#Fields: date x-edge-location cs-method cs(Host) cs-uri-stem sc-status cs-uri-query x-host-header\n${lines(
      (method, uri, status) =>
        ['2026-01-01', 'LAX1', method, 'd1.cloudfront.net', uri.replaceAll('%', '%25'), status, '-', host].join('\t'),
    )}`,
    'IIS, whose fields change at a restart': `#Software: IIS\n#Fields: cs-uri-stem cs-method\n#Fields: date cs-method cs-uri-stem cs(User-Agent) cs-host sc-status sc-substatus\n${lines(
      (method, uri, status) => `2026-01-01 ${method} ${decodeURI(uri)} "A b" ${host} ${status} 0`,
    )}`,
    Logpush: json(logpush),
    'Logpush, as an array': JSON.stringify(
      REQUESTS.map((request) => logpush(...request)),
      null,
      2,
    ),
    'Logpush, as CSV': `${Object.keys(logpush())}\n${lines((...request) => Object.values(logpush(...request)))}`,
    'Workers Logpush': `{"Event":{"Cron":"* * * * *"},"EventType":"scheduled"}\n${json((Method, uri, Status) => ({
      Event: { Request: { URL: `https://${host}${uri}`, Method }, Response: { Status } },
      EventType: 'fetch',
    }))}`,
    Caddy: `{"level":"info","ts":1,"msg":"serving"}\n${json(caddy)}\n${JSON.stringify({ ...caddy('GET', '/upstream', 200), logger: 'http.handlers.reverse_proxy' })}`,
    'Caddy, after other text': lines((...request) => `web-1  | INFO\t${JSON.stringify(caddy(...request))}`),
    pino: `{"level":30,"time":1,"msg":"listening"}\n${json((method, url, statusCode) => ({
      level: 30,
      time: 1,
      req: { id: 1, method, url, headers: { host, referer: '/b' } },
      res: { statusCode, headers: { status: 'x' } },
    }))}`,
    Traefik: json((RequestMethod, RequestPath, DownstreamStatus) => ({
      DownstreamStatus,
      OriginStatus: 0,
      RequestHost: host,
      RequestMethod,
      RequestPath,
    })),
    'nginx, with $request': json((method, uri, status) => ({
      host,
      request: `${method} ${uri} HTTP/2.0`,
      status: `${status}`,
    })),
    'nginx, with $request_uri': json((method, uri, status) => ({
      uri: '/index.php',
      request_uri: uri,
      request_method: method,
      http_host: host,
      status,
    })),
    'nginx, without escape=json': json((method, uri, status) => ({ method, uri, host, status })).replaceAll('%', '\\x'),
  };

  test.each(Object.entries(LOGS))('%s gives methods, hosts and statuses', async (_, log) => {
    expect(await check(log)).toEqual([
      { checked: 3, failed: 2, unread: 0 },
      '405 POST https://a.example/about',
      '404 GET https://a.example/gone',
    ]);
  });

  test('names of fields and methods may be in any case', async () => {
    expect(await check('#FIELDS: CS-METHOD CS-URI-STEM\npost /about\n{"METHOD":"get","Url":"/gone"}')).toEqual([
      { checked: 2, failed: 0, unread: 0 },
      '405 POST /about',
      '404 GET /gone',
    ]);
  });

  test('a line that is cut short is counted, and the last line says so', async () => {
    const { output, exitCode } = await run('{"method":"GET","uri":"/about"}\n{"method":"GET","uri":"/go');
    expect([exitCode, output.split('\n').at(-1)]).toEqual([0, '1 URL checked: all served. 1 line could not be read.']);
  });
});

test.each([
  '["/gone","/about"]',
  '{"url":"/gone"}\n{"url":"/about","title":"About"}',
  '[{"url":"/gone"},{"req":{"url":"/about"}}]',
  '{"reqId":"1","req":{"method":"GET","url":"/gone"}}\n{"reqId":"1","res":{"statusCode":200}}\n{"url":"/about"}',
  '[\n  "\\/gone",\n  "/about?a=[\\"]"\n]\n',
  '/about  # note\n/gone # see /about',
  'GET /search HTTP/1.1\nget /gone',
  '/about 200\n/gone 200 1,024',
  '     12 /about\n      3 /gone',
  '// Exported in May\n```\n/about\n/gone\n```',
  '- /my file\n- /gone',
  'URL\n/about\n/gone',
  'Page,Note\n/about,"see\n/search"\n/gone,',
  'Payment method,URL\ncard,/about\ncash,/gone',
  'URL,Canonical URL\n/about,/a\n/gone,/b',
  '<URLSET><URL><LOC>/about</LOC></URL><URL><LOC>/gone</LOC></URL></URLSET>',
])('%j has two URLs', async (content) => {
  expect(await check(content)).toEqual([{ checked: 2, failed: 0, unread: 0 }, '404 GET /gone']);
});

test('a JSON array on one line may be longer than any line', async () => {
  const [counts] = await check(JSON.stringify(Array(12_000).fill(`/about?${'a'.repeat(100)}`)));
  expect(counts.checked).toBe(12_000);
});

test.each([
  'ClientRequestMethod,ClientRequestURI\nPOST,/about\nGET,/search',
  'Seite;Art\n/about;post\n/search;get',
  'POST,/about\nGET,/search',
  'POST\t/about\nGET\t/search',
])('the column of methods in %j is used', async (content) => {
  expect(await check(content)).toEqual([{ checked: 2, failed: 0, unread: 0 }, '405 POST /about']);
});

const LOG_LINE = '::1 - - [10/Oct/2026:13:55:36 +0000] "GET /about HTTP/1.1" 200 12\n';
const sitemap = (...urls) => `\n<urlset>\n${urls.map((url) => `<url><loc>${url}</loc></url>\n`).join('')}</urlset>`;

test.each([
  ['/about,"Best of\n/gone,x\n/search,"z"', /a quote on line 1 runs on to line 3/],
  ['URL,Title\n/about,"Best of\n/gone,x\n/search,z"', /a quote on line 2 runs on to line 4/],
  ['Title,URL\n"Best, of,/gone\n"z",/search\na,/about', /a quote on line 2 runs on to line 3/],
  ['URL,Title\n/about,a\n/search,"b\n/gone,c', /a quote on line 3 is never closed/],
  ['/about,"Best of\n/gone,x', /a quote on line 1 is never closed/],
  ['Old URL,URL\n/gone,/about', /columns "Old URL", "URL"; choose one with --column/],
  ['Alte URL,URL\n/gone,/about\n,/about\n,/search', /choose one with --column/],
  ['/about,/gone', /choose one with --column/],
  ['/about /gone\n/search /gone', /line 1 has "\/about \/gone"/],
  [LOG_LINE + 'something else\n'.repeat(1000), /no URL in 1,000 of the 1,001 lines of .*line 2 has "something else"/],
  [LOG_LINE + '{"level":"info","time":1,"msg":"tick"}\n'.repeat(1000), /no URL in 900 of the 901 lines/],
  ['Slug,Hits\ngone,1\nlost,2\n/about,3', /no URL in 2 of the 3 lines/],
  [`${'gone\n'.repeat(50)}"/about"`, /no URL in 49 of the 50 lines/],
  ['<urlset><url><loc>/about</loc></url><url><link>/a</link></url><url/></urlset>', /no URL in 2 of the 3/],
  ['{"url":"/about","httpMethod":"POST"}', /Found no URL/],
  ['{"page":{"url":"/gone"}}', /Supported are .*W3C extended.*Cloudflare Logpush, Caddy, Traefik or nginx/],
  ['#Fields: date cs-uri-stem\n2026-01-01 /about', /Line 1 of .* lists no cs-method/],
  ['["/about",\n"/gone"', /not a valid JSON array: line 2 ends before the closing bracket/],
  ['Old pages\n["/gone","/about","/lost"]', /not a valid JSON array: line 1 has text outside the brackets/],
  ['["/about" "/gone"]', /not a valid JSON array: line 1 ends an item that is not JSON/],
  [sitemap('/about?a&amp;b', '/search?a=1&b=2', '/about'), /at line 4: it has a bare "&"/],
  [sitemap('<![CDATA[/about?a&b]]>', '/search?a&b', '/about?a&amp;b'), /at line 4: it has a bare "&"/],
  [sitemap(...Array(5000).fill('/about'), '/a&b', ...Array(50_000).fill('/about')), /at line 5003: it has a bare "&"/],
  [Buffer.from('28b52ffd0000', 'hex'), /compressed, but not with gzip/],
])('a file that would be misread is an error that says why (%#)', async (content, message) => {
  await expect(run(content)).rejects.toThrow(message);
});
