import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { codeOf, fileProblem, markedEncoding } from '../files.js';

/** How much of a file is looked at to tell what it is. */
const HEAD_BYTES = 65_536;
/** The longest line, row or XML text. Reading on without an end in sight would hold the whole file in memory. */
export const MAX_RECORD_LENGTH = 1_000_000;

/** Files that hold no text as they are, by their first bytes. */
const BINARY_FORMATS = [
  { magic: /^(?:504b0304|d0cf11e0)/, problem: 'a spreadsheet or a zip archive; save it as CSV, or unpack it' },
  { magic: /^(?:28b52ffd|fd377a585a|425a683.314159)/, problem: 'compressed, but not with gzip; unpack it first' },
  { magic: /^5041523115/, problem: 'a Parquet file; export it as CSV' },
];

/** A file or standard input, unzipped and decoded as it is read. */
export interface SourceText {
  name: string;
  /** Its start, in whole lines where it has any. */
  head: string;
  /** All of it, with every line ending in `\n` alone. */
  chunks: AsyncIterable<string>;
  /** How much has been read, from 0 to 1, if the size is known. */
  share(): number | undefined;
}

export async function openText(file: string, encoding: string | undefined): Promise<SourceText> {
  const name = file === '-' ? 'standard input' : file;
  if (file === '-' && process.stdin.isTTY) throw new Error('--urls - reads standard input; pipe the URLs into it.');
  const stream = file === '-' ? undefined : createReadStream(file);
  let [head, bytes] = await peek(withFileErrors(stream ?? process.stdin, name));
  // A .gz that a server has compressed once more is common enough.
  for (let layer = 0; layer < 2 && head[0] === 0x1f && head[1] === 0x8b; layer++) {
    // An error in the pipeline also ends the reading of its last stream, so the callback has nothing to do.
    const unzipped = pipeline(Readable.from(bytes), createGunzip(), () => {});
    [head, bytes] = await peek(withFileErrors(unzipped, name));
  }
  const binary = BINARY_FORMATS.find(({ magic }) => magic.test(head.toString('hex', 0, 10)));
  if (binary) throw new Error(`${name} is ${binary.problem}.`);
  const start = head.toString('latin1', 0, 200);
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf-?16)([\w-]+)/i.exec(start)?.[1];
  const label = markedEncoding(head, name) ?? encoding ?? declared;
  const text = createDecoder(label).decode(head, { stream: true }).replace(/\r\n?/g, '\n');
  const size = stream && (await stat(file)).size;
  return {
    name,
    head: head.length < HEAD_BYTES ? text : text.slice(0, text.lastIndexOf('\n') + 1) || text,
    chunks: decode(bytes, createDecoder(label)),
    share: () => (size ? stream.bytesRead / size : undefined),
  };
}

/** The lines of a text, a batch at a time: a promise for each line would take longer than checking it. */
export async function* linesOf({ chunks, name }: SourceText): AsyncGenerator<string[]> {
  let rest = '';
  for await (const chunk of chunks) {
    const lines = (rest + chunk).split('\n');
    rest = lines.pop() ?? '';
    if (rest.length > MAX_RECORD_LENGTH)
      throw new Error(`${name} has a line of over a million characters. Split or remove it.`);
    yield lines;
  }
  if (rest) yield [rest];
}

export async function forEachLine(text: SourceText, visit: (line: string, number: number) => void): Promise<void> {
  let number = 0;
  for await (const lines of linesOf(text)) {
    for (const line of lines) visit(line, ++number);
  }
}

function createDecoder(label: string | undefined): TextDecoder {
  try {
    return new TextDecoder(label);
  } catch {
    throw new Error(`The encoding "${label}" is unknown; give --encoding, with a name such as windows-1252.`);
  }
}

async function* decode(bytes: AsyncIterable<Buffer>, decoder: TextDecoder): AsyncGenerator<string> {
  let endsInReturn = false;
  for await (const chunk of bytes) {
    const text = decoder.decode(chunk, { stream: true });
    yield (endsInReturn ? text.replace(/^\n/, '') : text).replace(/\r\n?/g, '\n');
    if (text) endsInReturn = text.endsWith('\r');
  }
  yield decoder.decode();
}

/** The same stream, with a system error turned into a message that names the file. */
async function* withFileErrors(source: AsyncIterable<Buffer>, name: string): AsyncGenerator<Buffer> {
  try {
    yield* source;
  } catch (error) {
    throw codeOf(error) ? fileProblem('read', name, error) : error;
  }
}

/** The first bytes of a stream, and the whole stream still to be read. */
async function peek(source: AsyncGenerator<Buffer>): Promise<[Buffer, AsyncGenerator<Buffer>]> {
  const chunks: Buffer[] = [];
  let size = 0;
  while (size < HEAD_BYTES) {
    const { value, done } = await source.next();
    if (done) break;
    chunks.push(value);
    size += value.length;
  }
  async function* whole(): AsyncGenerator<Buffer> {
    yield* chunks.splice(0);
    yield* source;
  }
  return [Buffer.concat(chunks).subarray(0, HEAD_BYTES), whole()];
}
