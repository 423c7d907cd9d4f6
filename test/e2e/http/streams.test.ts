import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createClient } from 'waymark/client';
import { RUNTIMES } from '../../support/servers.ts';
import { routes } from './streams-app.ts';

describe.each(Object.keys(RUNTIMES))('files and streams over HTTP on %s', (runtime) => {
  let server;
  let api;
  beforeAll(async () => {
    server = await RUNTIMES[runtime]('test/e2e/http/streams-app.ts');
    api = createClient(routes, { origin: server.origin });
  });
  afterAll(() => server?.stop());
  const logged = async () => (await api.log()).body;

  // workerd notices a disconnect only when it next writes, which for an idle source takes up to ten seconds.
  const sources = runtime === 'workerd' && !process.env.IDLE_STREAMS ? ['ticks'] : ['ticks', 'idle', 'stream'];

  test.each(sources)('the first event of %s arrives before its end, and leaving ends it', async (name) => {
    const events = (await api[name]({ params: { name } })).body;
    expect((await events.next()).value.data).toEqual({ n: 1 });
    expect(await logged()).not.toContain(`${name} ended`);
    await events.return();
    await expect.poll(logged, { timeout: 20_000 }).toContain(`${name} ended`);
    expect((await logged()).filter((entry) => !entry.endsWith(' ended'))).toEqual([]);
  });

  test.each(['Zoë-1', '🔥', 'Ã«'])('the Last-Event-ID %s is read as UTF-8, and text is sent as that', async (id) => {
    const headers = { 'last-event-id': Buffer.from(id).toString('latin1') };
    const response = await fetch(`${server.origin}/resume`, { headers });
    expect([response.headers.get('content-type'), await response.text()]).toEqual(['text/plain; charset=utf-8', id]);
    expect(await (await api.resume({ headers: { 'last-event-id': id } })).response.text()).toBe(id);
  });

  test('a source that fails is reported, and the loop throws after the events before it', async () => {
    const events = (await api.failing()).body;
    expect((await events.next()).value.data).toEqual({ n: 1 });
    await expect(events.next()).rejects.toThrow('the event stream failed on the server');
    expect(await logged()).toContain('The source failed.');
  });

  test('a stream that ends has all its events', async () => {
    let count = 0;
    for await (const { data } of (await api.many({ params: { count: 300 } })).body) expect(data.n).toBe(++count);
    expect(count).toBe(300);
  });

  test('bytes go up as a stream, and come back whole', async () => {
    const bytes = Uint8Array.from({ length: 100_000 }, (_, index) => index);
    const { response } = await api.copy({ body: new Blob([bytes]).stream(), headers: { 'content-type': 'image/png' } });
    expect([response.headers.get('content-type'), Buffer.compare(await response.bytes(), bytes)]).toEqual([
      'image/png',
      0,
    ]);
  });
});
