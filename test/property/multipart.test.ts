/*
 * The fields of a multipart form arrive as they were given to the program that wrote it.
 */

import * as fc from 'fast-check';
import { expect, inject, test } from 'vitest';
import { parseMultipart } from '../../src/contract/body/multipart.ts';

const BOUNDARY = '----Form7MA4';
const textOf = (pieces, minLength) =>
  fc.array(fc.constantFrom(...pieces), { minLength, maxLength: 5 }).map((list) => list.join(''));
const names = textOf(['a', '[0]', '.', ' ', ';', '=', '"', '\\', '%', 'ë', '😀', '; filename=', '\r\n'], 1);
const contents = textOf(['a', 'ë', '\r\n', '\r', '\n', '--', BOUNDARY.slice(0, -1), 'Content-Type: a/b', '\0'], 0);

const escaped = (name) => name.replace(/["\r\n]/g, encodeURIComponent);
const quotedIfNeeded = (name) => (/^[\w.]+$/.test(name) ? name : `"${name}"`);
const mimeWord = (name) => `"=?utf-8?B?${btoa(String.fromCharCode(...new TextEncoder().encode(name)))}?="`;

const SENDERS = {
  'browsers and curl': {
    fieldNames: names,
    textHead: (name) => `Content-Disposition: form-data; name="${escaped(name)}"`,
    fileHead: (name, filename) =>
      `Content-Disposition: form-data; name="${escaped(name)}"; filename="${escaped(filename)}"\r\nContent-Type: image/png`,
  },
  '.NET': {
    fieldNames: textOf(['a', '[0]', '.', ' ', ';', '='], 1),
    textHead: (name) =>
      `Content-Type: text/plain; charset=utf-8\r\nContent-Disposition: form-data; name=${quotedIfNeeded(name)}`,
    fileHead(name, filename) {
      const plain = /^[ !#-~]+$/.test(filename) ? quotedIfNeeded(filename) : mimeWord(filename);
      const parameters = `name=${quotedIfNeeded(name)}; filename=${plain}; filename*=utf-8''${encodeURIComponent(filename)}`;
      return `Content-Type: image/png\r\nContent-Disposition: form-data; ${parameters}`;
    },
  },
};

async function describeField([name, value]) {
  return typeof value === 'string' ? [name, value, null] : [name, await value.text(), value.name];
}

test.each(Object.entries(SENDERS))('a form is read as %s wrote it', async (_, { fieldNames, textHead, fileHead }) => {
  const forms = fc.array(fc.tuple(fieldNames, contents, fc.option(names, { freq: 2 })), { maxLength: 4 });
  const property = fc.asyncProperty(forms, async (fields) => {
    const parts = fields.map(([name, content, filename]) => {
      const head = filename === null ? textHead(name) : fileHead(name, filename);
      return `--${BOUNDARY}\r\n${head}\r\n\r\n${content}\r\n`;
    });
    const bytes = new TextEncoder().encode(`${parts.join('')}--${BOUNDARY}--\r\n`);
    const type = `multipart/form-data; boundary=${BOUNDARY}`;
    expect(await Promise.all(parseMultipart(bytes, type).map(describeField))).toEqual(fields);
  });
  const { numRuns, seed } = inject('runs');
  await fc.assert(property, { seed, numRuns: Math.ceil(numRuns / 4) });
});
