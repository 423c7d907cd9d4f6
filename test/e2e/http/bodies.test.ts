import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { text as textOf } from 'node:stream/consumers';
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
  expect(results.filter(({ status, isValid }) => !(isValid ? [200] : [400, 413, 422]).includes(status))).toEqual([]);
});

test('a body that arrives a byte at a time is read without keeping its chunks', () => {
  const options = { cwd: ROOT, encoding: 'utf8' } as const;
  const output = execFileSync(process.execPath, ['--expose-gc', 'test/e2e/http/small-chunks.ts'], options);
  const results = JSON.parse(output);
  expect(results.length).toBeGreaterThan(5);
  expect(results.filter(({ status, keptChunks }) => status !== 200 || keptChunks > 10)).toEqual([]);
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

  test('multipart as .NET sends it, with no quotes, has its file', async () => {
    const body = [
      '--b\r\nContent-Type: text/plain; charset=utf-8\r\nContent-Disposition: form-data; name=note\r\n\r\nZoë',
      "--b\r\nContent-Type: image/png\r\nContent-Disposition: form-data; name=f; filename=a.png; filename*=utf-8''a.png\r\n\r\nPNG",
      '--b--\r\n',
    ].join('\r\n');
    const response = await send('/upload', post(body, 'multipart/form-data; boundary="b"'));
    expect(await response.json()).toEqual(['Zoë', 'a.png', 'image/png', 3]);
  });

  test('a 10 MB upload arrives beside a blank field', async () => {
    const form = new FormData();
    form.append('note', '');
    form.append(
      'f',
      new File([Buffer.alloc(10_000_000, '\r\n--\xff'.padEnd(256), 'latin1')], 'a.png', { type: 'image/png' }),
    );
    expect(await (await send('/upload', post(form))).json()).toEqual(['', 'a.png', 'image/png', 10_000_000]);
  });

  test.each([
    ['/form', JSON_TYPE],
    ['/file', 'text/plain'],
  ])('a body for %s may come in chunks of one byte', async (path, type) => {
    const text = JSON.stringify({ title: 'Zoë '.repeat(1000), public: true });
    const outgoing = request(server.origin + path, { method: 'POST', headers: { 'content-type': type }, agent: false });
    for (const byte of Buffer.from(text)) outgoing.write(Uint8Array.of(byte));
    const [response] = await once(outgoing.end(), 'response');
    expect(await textOf(response)).toBe(text);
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
