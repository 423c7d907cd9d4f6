import { execFileSync } from 'node:child_process';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { FORM_TYPE, JSON_TYPE, post } from '../../support/contract.ts';
import { ROOT, RUNTIMES } from '../../support/servers.ts';

test('no invalid body ends a process with a heap of 128 MB', () => {
  const options = { cwd: ROOT, encoding: 'utf8' } as const;
  const output = execFileSync(process.execPath, ['--max-old-space-size=128', 'test/e2e/http/small-heap.ts'], options);
  const results = output
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(results.length).toBeGreaterThan(5);
  expect(results.filter(({ status }) => ![400, 413, 422].includes(status))).toEqual([]);
});

describe.each(Object.keys(RUNTIMES))('the validator over HTTP on %s', (runtime) => {
  let server;
  beforeAll(async () => {
    server = await RUNTIMES[runtime]('test/e2e/http/bodies-app.ts');
  });
  afterAll(() => server?.stop());
  const send = (path, init) => fetch(server.origin + path, init);
  const statusOf = async (path, init) => {
    const response = await send(path, init);
    await response.arrayBuffer();
    return response.status;
  };

  test('an asynchronous refinement or transform that throws gives its status, and the process lives', async () => {
    const names = await (await send('/')).json();
    expect(names).toContain('refine');
    for (const name of names) {
      const statuses = [await statusOf(`/reply/${name}`), await statusOf(`/input/${name}`, post('"a"', JSON_TYPE))];
      expect([name, ...statuses]).toEqual([name, 503, 503]);
    }
    expect(await statusOf('/in-list', post('{"rows":[{"a":"1"},{"a":"2"}]}', JSON_TYPE))).toBe(503);
    expect(await statusOf('/')).toBe(200);
    // Some servers log an unhandled rejection instead of exiting.
    expect(server.output?.() ?? '').not.toContain('HttpError');
  });

  test('multipart that is cut short is a 400', async () => {
    const part = (name, value) => `--b\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n${value}\r\n`;
    const statusFor = (text) => statusOf('/form', post(text, 'multipart/form-data; boundary=b'));
    const parts = part('title', 'a') + part('public', 'on');
    expect(await statusFor(`${parts}--b--\r\n`)).toBe(200);
    for (const end of [20, -4, undefined]) expect(await statusFor(parts.slice(0, end))).toBe(400);
  });

  test.each(['json', 'text', 'formData'])('request.%s() after a body schema points to c.body', async (method) => {
    const init = method === 'formData' ? post('a=1', FORM_TYPE) : post('1', JSON_TYPE);
    expect(await (await send(`/reread/${method}`, init)).text()).toMatch(/use c\.body/);
  });

  test('a body with too many issues gets a 422 that names the limit', async () => {
    const { status, issues } = await (await send('/rows', post(`[${Array(300_000).fill('{}')}]`, JSON_TYPE))).json();
    expect([status, issues.at(-1).message]).toEqual([422, expect.stringContaining('maxIssues')]);
  });

  test('JSON that is labelled as a form is a 415', async () => {
    expect(await statusOf('/form', post('{"title":"a","public":true}', FORM_TYPE))).toBe(415);
  });
});
