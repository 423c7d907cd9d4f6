import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { media } from 'waymark/contract';
import { formatRoutes } from 'waymark/debug';
import { openApi } from 'waymark/openapi';
import * as z from 'zod';
import * as mini from 'zod/mini';
import { contractApp, JSON_TYPE, post } from '../../support/contract.ts';

const BYTES = [0x89, 0x50, 0x4e, 0x47, 0, 0xff, 0xfe];
const bytes = () => new Uint8Array(BYTES);
const png = () => new File([bytes()], 'a.png', { type: 'image/png' });
const bytesOf = async (body) => [...new Uint8Array(await body.arrayBuffer())];
// Bun adds a charset to some types.
const essence = (type) => type.split(';')[0];
const onError = (error) => new Response(error.message, { status: 500 });
const endless = () => new ReadableStream({ start: (controller) => controller.enqueue(bytes()) });
const Missing = z.object({ error: z.string() });

describe.each([
  ['media', media('image/*')],
  ['zod', z.file()],
  ['a named zod file', z.file().meta({ id: 'Upload' })],
  ['zod/mini', mini.file()],
  ['valibot', toStandardJsonSchema(v.file())],
  ['bare valibot', v.blob()],
  ['arktype', type('File')],
])('a file of %s', (_, schema) => {
  test('arrives as the whole body, and comes back unread', async () => {
    const handler = ({ body, reply }) => reply(200, body);
    const { call, seen } = contractApp({ route: 'PUT /it', body: schema, responses: { 200: schema } }, { handler });
    const { status, body, response } = await call({ body: png() });
    expect([status, body, seen[0].body.type]).toEqual([200, undefined, 'image/png']);
    expect([response.headers.get('content-type'), await bytesOf(response)]).toEqual(['image/png', BYTES]);
  });
});

describe('a media body', () => {
  const app = (body, settings) => contractApp({ route: 'POST /it', body, ...settings });
  const form = new FormData();
  form.append('file', png());

  test.each([
    [media('image/*'), post(bytes(), 'IMAGE/PNG; a=b'), 204],
    [media('image/png', 'text/csv'), post('a,b', 'text/csv'), 204],
    [media('*/*'), post(bytes()), 204],
    [media('text/csv'), post('', 'text/csv'), 204],
    [media('image/*'), post('{}', JSON_TYPE), 415],
    [media('image/*'), post(bytes()), 415],
    [media('image/*'), post(bytes(), 'image/png', { 'content-encoding': 'gzip' }), 415],
    [z.file(), post(form), 415],
    [z.file().mime('image/png'), post(bytes(), 'image/gif'), 415],
    [toStandardJsonSchema(v.pipe(v.file(), v.mimeType(['image/png']))), post(bytes(), 'image/gif'), 415],
    [media('image/*'), post(), 422],
    [z.file().max(3), post(bytes(), 'image/png'), 422],
    [z.file().optional(), post(), 204],
  ])('gets its status: %#', async (schema, init, status) => {
    expect((await app(schema).send('/it', init)).status).toBe(status);
  });

  test('is not parsed, even if it is JSON', async () => {
    const file = await app(z.file(), { forms: false }).arrival('body', '/it', post('{ "a": 1 }', JSON_TYPE));
    expect(await file.text()).toBe('{ "a": 1 }');
  });

  test('of another type is told which to send, and one too large is cut short', async () => {
    const { send } = app(media('image/png', 'image/gif'), { maxBodyBytes: 6 });
    const { issues } = await (await send('/it', post('a', 'text/plain'))).json();
    expect(issues[0].message).toBe("The body's Content-Type must be image/png or image/gif.");
    expect((await send('/it', post(endless(), 'image/png'))).status).toBe(413);
  });

  test.each([
    ['a string', () => 'a,"b"'],
    ['bytes', () => new TextEncoder().encode('a,"b"')],
    ['a blob with no type', () => new Blob(['a,"b"'])],
    ['a stream', () => new Response('a,"b"').body],
  ])('is sent by the client as it is, with the declared type, if it is %s', async (_, body) => {
    const { call, seen } = app(media('text/csv'));
    await call({ body: body() });
    expect([essence(seen[0].body.type), await seen[0].body.text()]).toEqual(['text/csv', 'a,"b"']);
  });

  test('is not labelled by a guess, where the route takes several types', async () => {
    for (const schema of [media('image/png', 'image/gif'), z.file().mime(['image/png', 'image/gif'])]) {
      for (const body of [new File([bytes()], 'a'), bytes()]) {
        const message = expect.stringContaining('has no type, and must be image/png or image/gif');
        await expect(app(schema).call({ body })).rejects.toMatchObject({ code: 'bad-param', message });
      }
    }
    const { call, seen } = app(media('image/png', '*/*'));
    await call({ body: bytes() });
    expect(seen[0].body.type).toBe('application/octet-stream');
  });

  test('is not sent if it is plain data, or if no type is known', async () => {
    const { call } = app(media('image/*'));
    await expect(call({ body: { a: 1 } })).rejects.toThrow(/"it": the body is an object. Pass a Blob/);
    await expect(call({ body: bytes() })).rejects.toThrow(/no type, and must be image\/\*/);
    expect((await call({ body: bytes(), headers: { 'content-type': 'image/png' } })).status).toBe(204);
  });
});

test('the client sends a stream to any route', async () => {
  const { call } = contractApp({ route: 'POST /it' }, { handler: (c) => new Response(c.request.body) });
  expect(await bytesOf((await call({ body: new Response(bytes()).body })).response)).toEqual(BYTES);
});

describe('reply with media', () => {
  const replied = (schema, value, init) =>
    contractApp({ responses: { 200: schema } }, { handler: (c) => c.reply(200, value, init), onError }).send('/it');

  test.each([
    [media('text/csv'), 'a,b', undefined, 'text/csv; charset=utf-8'],
    [media('text/csv'), new TextEncoder().encode('a,b'), undefined, 'text/csv'],
    [media('text/csv'), new Blob(['a,b'], { type: 'text/csv; charset=latin1' }), undefined, 'text/csv; charset=latin1'],
    [media('text/csv; charset=utf-8'), 'a,b', undefined, 'text/csv; charset=utf-8'],
    [media('text/csv; charset=utf-8'), new Blob(['a,b'], { type: 'text/plain' }), undefined, 'text/csv; charset=utf-8'],
    [media('image/gif', 'image/png'), new Blob(['a,b'], { type: 'image/png' }), undefined, 'image/png'],
    [media('image/*'), 'a,b', { headers: { 'content-type': 'image/png' } }, 'image/png'],
    [media('*/*'), 'a,b', undefined, 'application/octet-stream'],
    [z.custom(), new Blob(['a,b'], { type: 'image/png' }), undefined, 'image/png'],
  ])('sends the bytes, under the right type: %#', async (schema, value, init, expected) => {
    const response = await replied(schema, value, init);
    expect([response.headers.get('content-type'), await response.text()]).toEqual([expected, 'a,b']);
  });

  test.each([
    [media('text/csv'), { a: 1 }, undefined, /Expected a body of text\/csv, not an object/],
    [media('image/*'), 'a', undefined, /is of no type, but must be image\/\*/],
    [media('text/*'), png(), undefined, /is image\/png, but must be text\/\*/],
    [media('text/csv'), 'a', { headers: { 'content-type': 'text/html' } }, /is text\/html, but must be text\/csv/],
  ])("fails as the server's fault: %#", async (schema, value, init, message) => {
    expect(await (await replied(schema, value, init)).text()).toMatch(message);
  });
});

describe('the client leaves unread', () => {
  const resultOf = (responses, body, headers, status = 200) =>
    contractApp({ responses }, { handler: () => new Response(body, { status, headers }) }).call();

  test.each([
    'image/png',
    'application/pdf',
    'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
    'text/event-stream',
    'application/x-ndjson',
    'application/jsonl',
    'text/csv; charset=windows-1252',
    undefined,
  ])('a response of %s that was not declared, though it never ends', async (type) => {
    const { body, response } = await resultOf({ 404: Missing }, endless(), type && { 'content-type': type });
    expect([body, [...(await response.body.getReader().read()).value]]).toEqual([undefined, BYTES]);
  });

  test('declared media, even JSON, but reads the errors beside it', async () => {
    const responses = { 200: media(JSON_TYPE), 404: Missing };
    const file = await resultOf(responses, '{"a":1}', { 'content-type': JSON_TYPE });
    expect([file.body, await file.response.text()]).toEqual([undefined, '{"a":1}']);
    expect((await resultOf(responses, '{"error":"x"}', { 'content-type': JSON_TYPE }, 404)).body).toEqual({
      error: 'x',
    });
  });
});

test('OpenAPI and the inspector have the media types', () => {
  const responses = { 200: z.file().mime(['image/png', 'image/gif']), 404: Missing };
  const { routes } = contractApp({ route: 'PUT /it', body: media('image/*'), responses });
  const operation = openApi(routes, { info: { title: 'T', version: '1' } }).paths['/it'].put;
  const file = { schema: { type: 'string', format: 'binary' } };
  expect(operation.requestBody).toEqual({ required: true, content: { 'image/*': file } });
  expect(operation.responses[200].content).toEqual({ 'image/png': file, 'image/gif': file });
  expect(formatRoutes(routes)).toMatch(/body \(image\/\*\) +200 \(image\/png or image\/gif\), 404$/);
});

test.each([
  ['zod', z.object, z.array, z.file(), (types) => z.file().mime(types)],
  [
    'valibot',
    (fields) => toStandardJsonSchema(v.object(fields)),
    v.array,
    v.file(),
    (types) => v.pipe(v.file(), v.mimeType(types)),
  ],
])("OpenAPI states the media types of a form's files, with %s", (_, object, list, any, fileOf) => {
  const body = object({ any, one: fileOf(['image/png']), many: list(fileOf(['image/png', 'image/gif'])) });
  const { routes } = contractApp({ route: 'POST /it', body });
  const { content } = openApi(routes, { info: { title: 'T', version: '1' } }).paths['/it'].post.requestBody;
  expect(content['multipart/form-data'].encoding).toEqual({
    one: { contentType: 'image/png' },
    many: { contentType: 'image/png, image/gif' },
  });
});

test.each([[[]], [['csv']], [['text/csv, text/plain']], [[['text/csv']]], [['text/csv; a=\n']]])(
  'media(%j) throws',
  (types) => expect(() => media(...types)).toThrow(/such as media\('text\/csv'\)/),
);
