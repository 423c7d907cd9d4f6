import { describe, expect, test } from 'vitest';
import { media } from 'waymark/contract';
import { z } from 'zod';
import { contractApp, FORM_TYPE, JSON_TYPE, post } from '../../support/contract.ts';
import * as s from '../../support/schemas.ts';

const bytes = (text) => new TextEncoder().encode(text);
const latin1 = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));
const utf16 = (text) => new Uint8Array(Uint16Array.from(text, (character) => character.charCodeAt(0)).buffer);
const MULTIPART = 'multipart/form-data; boundary=Edge';
const multipart = (...parts) =>
  `${parts.map((part) => `--Edge\r\nContent-Disposition: form-data; ${part}\r\n`).join('')}--Edge--\r\n`;

/** A body with no end, which counts what is taken from it. */
function endless() {
  const taken = { bytes: 0 };
  const pull = (controller) => {
    // A reader that never stops must fail the test, and not fill the memory.
    if (taken.bytes > 10_000_000) throw new Error('The body was read far past any limit.');
    taken.bytes += 1000;
    controller.enqueue(new Uint8Array(1000).fill(32));
  };
  return { taken, stream: new ReadableStream({ pull }, { highWaterMark: 0 }) };
}

describe.each(Object.entries(s.LIBRARIES))('%s', (_, build) => {
  const body = build(s.object({ title: 'string' }));

  test.each([
    [JSON_TYPE, '{"title":"é"}'],
    [JSON_TYPE, '\ufeff{"title":"é"}'],
    ['Application/JSON; charset=UTF-8', '{"title":"é"}'],
    ['application/merge-patch+json', '{"title":"é"}'],
    [`${FORM_TYPE};charset=UTF-8`, 'title=%C3%A9'],
    [MULTIPART, multipart('name="title"\r\n\r\né')],
    ['Multipart/Form-Data; boundary=Edge', multipart('name="title"\r\n\r\né')],
  ])('%s is read: %j', async (type, text) => {
    const { arrival } = contractApp({ body });
    expect(await arrival('body', '/it', post(bytes(text), type))).toStrictEqual({ title: 'é' });
    const length = { 'content-length': `${bytes(text).length}` };
    expect(await arrival('body', '/it', post(bytes(text), type, length))).toStrictEqual({ title: 'é' });
  });

  test.each([
    [400, /not valid JSON/, JSON_TYPE, '{"title":"secret'],
    [400, /not UTF-8/, JSON_TYPE, latin1('{"title":"é"}')],
    [400, /not UTF-8/, JSON_TYPE, utf16('\ufeff{"title":"a"}')],
    [400, /not UTF-8/, JSON_TYPE, utf16('{"title":"a"}')],
    [400, /not UTF-8/, FORM_TYPE, 'title=%E9'],
    [400, /not UTF-8/, MULTIPART, latin1(multipart('name="title"\r\n\r\né'))],
    [400, /not valid multipart/, MULTIPART, 'title=a'],
    [400, /not valid multipart/, 'multipart/form-data', multipart('name="title"\r\n\r\na')],
    [400, /more than 128 deep/, JSON_TYPE, `${'['.repeat(129)}${']'.repeat(129)}`],
    [415, /Content-Type must be/, undefined, bytes('{"title":"a"}')],
    [415, /Content-Type must be/, 'text/plain', '{"title":"a"}'],
    [415, /Content-Type must be/, 'application/json-seq', '{"title":"a"}'],
    [415, /Content-Type must be/, 'text/plain; x=application/json', '{"title":"a"}'],
  ])('%i, %s, for %s', async (status, message, type, content) => {
    const response = await contractApp({ body }).send('/it', post(content, type));
    const problem = await response.json();
    expect(problem).toMatchObject({
      status,
      issues: [{ in: 'body', path: [], message: expect.stringMatching(message) }],
    });
    expect([response.status, JSON.stringify(problem).includes('secret')]).toEqual([status, false]);
  });

  test('with no body, the schema is asked about undefined', async () => {
    for (const init of [{ method: 'POST' }, post('', JSON_TYPE), post('', 'text/plain'), { method: 'GET' }]) {
      expect(await contractApp({ body }).arrival('body', '/it', init)).toBe(422);
      expect(await contractApp({ body: build('any') }).arrival('body', '/it', init)).toBeUndefined();
    }
  });

  test('JSON is not converted', async () => {
    const { arrival } = contractApp({ body: build(s.object({ n: 'int' })) });
    expect(await arrival('body', '/it', post('{"n":"1"}', JSON_TYPE))).toBe(422);
  });

  test('a file arrives, and a file input that is left empty is absent', async () => {
    const fields = { n: 'int', photo: s.optional('file'), more: s.list('file') };
    const { arrival } = contractApp({ body: build(s.object(fields)) });
    const file = (name, filename, text) =>
      `name="${name}"; filename="${filename}"\r\nContent-Type: application/octet-stream\r\n\r\n${text}`;
    const send = (...parts) => arrival('body', '/it', post(multipart('name="n"\r\n\r\n1', ...parts), MULTIPART));
    expect(await send(file('photo', '', ''), file('more', '', ''))).toStrictEqual({ n: 1, more: [] });
    const { photo, more } = await send(file('photo', 'empty.txt', ''), file('more', 'b.txt', 'text'));
    expect([photo.name, photo.size, more.length, await more[0].text()]).toEqual(['empty.txt', 0, 1, 'text']);
  });
});

describe.each(Object.entries(s.LIBRARIES))('JSON that is labelled as a form, with %s', (_, build) => {
  const { send, arrival } = contractApp({ body: build(s.object({ public: 'boolean', members: s.list('string') })) });

  test.each([
    '{"public":true,"members":["ann"]}',
    '\n{ "public": true, "members": ["a=b&c", "100%E9"] }\n',
    '{"public":true',
    "'{public:true,members:[ann]}'",
    '%7B%22public%22%3Atrue%7D',
    '[{"public":true}]',
    '{}',
    '"a=b"',
    'null',
    '1.5',
  ])('is a 415 that names the type to send: %j', async (text) => {
    const { status, issues } = await (await send('/it', post(text, FORM_TYPE))).json();
    expect([status, issues[0].message]).toEqual([415, expect.stringContaining('Content-Type: application/json')]);
  });

  test.each(['', 'save=', 'note={"a":1}', '[0]=a', '%5B0%5D=a', '1=1'])('is not the real form %j', async (text) => {
    expect(await arrival('body', '/it', post(text, FORM_TYPE))).toMatchObject({ public: false, members: [] });
  });
});

describe('the size of a body', () => {
  const body = z.string();
  const ofSize = (size) => `"${'a'.repeat(size - 2)}"`;

  test('is 1 MiB at most by default', async () => {
    const { arrival } = contractApp({ body });
    expect(await arrival('body', '/it', post(ofSize(2 ** 20), JSON_TYPE))).toHaveLength(2 ** 20 - 2);
    expect(await arrival('body', '/it', post(ofSize(2 ** 20 + 1), JSON_TYPE))).toBe(413);
  });

  test.each([
    [{ 'content-length': '5001' }, 0],
    [{}, 6000],
    [{ 'content-length': '5', 'transfer-encoding': 'chunked' }, 6000],
  ])('is rejected at once, with the headers %j', async (headers, needed) => {
    const { taken, stream } = endless();
    const { arrival } = contractApp({ body }, { maxBodyBytes: 5000 });
    expect(await arrival('body', '/it', post(stream, JSON_TYPE, headers))).toBe(413);
    // A runtime may read a little ahead.
    expect(taken.bytes).toBeLessThanOrEqual(needed + 2000);
  });

  test('counts bytes, whatever Content-Length claims', async () => {
    const { arrival } = contractApp({ body }, { maxBodyBytes: 5 });
    expect(await arrival('body', '/it', post('"éé"', JSON_TYPE, { 'content-length': '4' }))).toBe(413);
  });
});

test('a character may be split between chunks', async () => {
  const chunks = [...bytes('"🔥"')].map((byte) => Uint8Array.of(byte));
  const stream = new ReadableStream({ pull: (to) => (chunks.length > 0 ? to.enqueue(chunks.shift()) : to.close()) });
  expect(await contractApp({ body: z.string() }).arrival('body', '/it', post(stream, JSON_TYPE))).toBe('🔥');
});

test('a body that breaks off is a 400, and a compressed one a 415', async () => {
  const { arrival } = contractApp({ body: z.unknown() });
  const broken = new ReadableStream({ pull: (to) => to.error(new Error('reset')) });
  expect(await arrival('body', '/it', post(broken, JSON_TYPE))).toBe(400);
  const gzip = Uint8Array.of(0x1f, 0x8b, 8);
  expect(await arrival('body', '/it', post(gzip, JSON_TYPE, { 'content-encoding': 'gzip' }))).toBe(415);
});

test('JSON that nests very deep is a 400 on every engine', async () => {
  const { arrival } = contractApp({ body: z.json() });
  expect(await arrival('body', '/it', post(`${'['.repeat(128)}${']'.repeat(128)}`, JSON_TYPE))).toHaveLength(1);
  expect(await arrival('body', '/it', post(`${'['.repeat(400_000)}${']'.repeat(400_000)}`, JSON_TYPE))).toBe(400);
});

test("middleware that uses the body up is the server's fault", async () => {
  const read = async (c, next) => (await c.request.text()) && next();
  const onError = (error) => new Response(error.message, { status: 500 });
  const { send } = contractApp({ body: z.unknown() }, { use: [read], onError });
  expect(await (await send('/it', post('1', JSON_TYPE))).text()).toMatch(/request\.clone\(\)/);
});

describe('a body that is read twice', () => {
  const onError = (error) => new Response(error.message, { status: 500 });

  test.each(['json', 'text', 'arrayBuffer'])('by request.%s() in the handler points to c.body', async (method) => {
    const handler = async ({ request }) => Response.json(await request[method]());
    const { send } = contractApp({ body: z.unknown() }, { handler, onError });
    expect(await (await send('/it', post('1', JSON_TYPE))).text()).toMatch(/use c\.body/);
  });

  test("by a framework's parser names that cause, whether the adapter then fails or gives nothing", async () => {
    const { send } = contractApp({ body: z.object({ on: z.boolean() }) }, { onError });
    const unusable = new ReadableStream({ pull: (to) => to.error(new TypeError('Body is unusable')) });
    for (const init of [post(unusable, FORM_TYPE), post('', FORM_TYPE, { 'content-length': '4' })]) {
      expect(await (await send('/it', init)).text()).toMatch(/read before its schema.*express\.json\(\)/);
    }
  });
});

test.each([FORM_TYPE, MULTIPART])('%s with no bytes is an empty form, unless it came in chunks', async (type) => {
  const { arrival, send } = contractApp({ body: z.object({ on: z.boolean() }) });
  expect(await arrival('body', '/it', post('', type, { 'content-length': '0' }))).toEqual({ on: false });
  const response = await send('/it', post('', type, { 'transfer-encoding': 'chunked' }));
  expect([response.status, (await response.json()).detail]).toEqual([
    400,
    expect.stringMatching(/body parser before waymark/),
  ]);
});

test('a file with no bytes is an empty file, unless it came in chunks', async () => {
  const { arrival, send } = contractApp({ body: media('text/csv') });
  expect((await arrival('body', '/it', post('', 'text/csv', { 'content-length': '0' }))).size).toBe(0);
  const response = await send('/it', post('', 'text/csv', { 'transfer-encoding': 'chunked' }));
  expect([response.status, (await response.json()).detail]).toEqual([
    400,
    expect.stringMatching(/^The file came in chunks.*body parser before waymark/),
  ]);
});

test('a form in chunks is read as any other', async () => {
  const { arrival } = contractApp({ body: z.object({ on: z.boolean() }) });
  expect(await arrival('body', '/it', post('on=1', FORM_TYPE, { 'transfer-encoding': 'chunked' }))).toEqual({
    on: true,
  });
});

test.each(['Identity', ''])('a file with the Content-Encoding %j is not taken for a compressed one', async (coding) => {
  const { arrival } = contractApp({ body: media('text/csv') });
  const file = await arrival('body', '/it', post('a,b', 'text/csv', { 'content-encoding': coding }));
  expect(await file.text()).toBe('a,b');
});

test('multipart is a 400 wherever it is cut short, and may have a quoted boundary', async () => {
  const { arrival } = contractApp({ body: z.object({ title: z.string(), on: z.boolean() }) });
  const whole = multipart('name="title"\r\n\r\na--Edge--', 'name="on"\r\n\r\n1');
  for (let end = 1; end < whole.trimEnd().length; end++) {
    expect([end, await arrival('body', '/it', post(whole.slice(0, end), MULTIPART))]).toEqual([end, 400]);
  }
  const complete = multipart('name="title"\r\n\r\na', 'name="on"\r\n\r\n1');
  const quoted = 'multipart/form-data; charset=utf-8; boundary="Edge"';
  expect(await arrival('body', '/it', post(complete, quoted))).toEqual({ title: 'a', on: true });
});

test.each([
  ['Bad Request', /not valid JSON/, '{', JSON_TYPE],
  ['Content Too Large', /larger than 4 bytes/, '"long"', JSON_TYPE],
  ['Unsupported Media Type', /Content-Type must be/, 'a', 'text/plain'],
  ['Unprocessable Content', /expected string/, '1', JSON_TYPE],
])('a rejection has the title %s, and its issue explains it', async (title, message, body, type) => {
  const { send } = contractApp({ body: z.string() }, { maxBodyBytes: 4 });
  const problem = await (await send('/it', post(body, type))).json();
  expect(problem).toMatchObject({ title, issues: [{ message: expect.stringMatching(message) }] });
});

describe('a part of a multipart form', () => {
  const { arrival, send } = contractApp({ body: z.record(z.string(), z.union([z.string(), z.file()])) });
  const read = (text, type = MULTIPART) => arrival('body', '/it', post(text, type));

  test.each([
    ['name=f; filename=a.png', 'a.png'],
    ['filename="a; name=b.png"; NAME="f"', 'a; name=b.png'],
    ['name="f"; filename="Zoë %22100%25%22.png"', 'Zoë "100%25".png'],
    ['name="f"; filename="a\\"b\\".png"', 'a"b".png'],
    ['name="f"; filename="a\\%22b"', 'a\\"b'],
    ['name="f"; filename="a\\b\\"', 'a\\b\\'],
    [`name=f; filename="=?utf-8?B?Wm/Dqy5wbmc=?="; filename*=utf-8''Zo%C3%AB.png`, 'Zoë.png'],
  ])('is a file, given %s', async (disposition, name) => {
    const { f } = await read(multipart(`${disposition}\r\ncontent-type: image/png\r\n\r\n\r\nbytes\r\n`));
    expect([f.name, f.type, await f.text()]).toEqual([name, 'image/png', '\r\nbytes\r\n']);
  });

  const whole = multipart('name="a"\r\n\r\nx');

  test.each([
    ['text before and after the form', `Hello\r\n${whole}Bye`, 'x'],
    ['spaces after a boundary', whole.replace('Edge', 'Edge \t'), 'x'],
    ['lines that end in LF', whole.replaceAll('\r', ''), 'x'],
    ['no content', multipart('name="a"\r\n'), ''],
    ['most of a boundary', multipart('name="a"\r\n\r\n\r\n--Edg\r\n\r\n'), '\r\n--Edg\r\n\r\n'],
    ['a byte-order mark and a replacement character', multipart('name="a"\r\n\r\n\ufeff\ufffd'), '\ufeff\ufffd'],
    ['base64', multipart('name="a"\r\nContent-Transfer-Encoding: base64\r\n\r\nWm/D\r\nqw=='), 'Zoë'],
  ])('is read with %s', async (_, text, a) => {
    expect(await read(text)).toEqual({ a });
  });

  test('is a file if it has bytes, even with no name', async () => {
    const { f } = await read(multipart('name="f"; filename=""\r\n\r\nbytes'));
    expect(await f.text()).toBe('bytes');
  });

  test('is blank text beside an empty file input of the same name', async () => {
    expect(await read(multipart('name="a"\r\n\r\n', 'name="a"; filename=""\r\n\r\n'))).toEqual({ a: '' });
  });

  test.each(
    [
      [/has no name/, multipart('filename="a"\r\n\r\nx')],
      [/has no name/, multipart(`${'a= "b;'.repeat(100_000)}\r\n\r\nx`)],
      [/no blank line/, multipart('name="a"\r\nx', 'name="b"\r\n\r\nx')],
      [/other text after its boundary/, whole.replace('Edge', 'Edges')],
      [/before its closing boundary/, `--Edge${'\r\n--Edg'.repeat(100_000)}`],
      [/not the base64/, multipart('name="a"\r\nContent-Transfer-Encoding: base64\r\n\r\n!')],
      [/not UTF-8/, latin1(multipart('name="a"\r\n\r\n\xe9', 'name="b"\r\n\r\n\xef\xbf\xbd'))],
    ].map(([message, text]) => ({ message, text })),
  )('is a 400 that says $message', async ({ message, text }) => {
    const response = await send('/it', post(text, MULTIPART));
    expect([response.status, (await response.json()).detail]).toEqual([400, expect.stringMatching(message)]);
  });
});
