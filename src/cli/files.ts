import { readFile, rename, rm, writeFile } from 'node:fs/promises';
import { messageOf } from './terminal.js';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
  Z_BUF_ERROR: 'its gzip data is cut short',
  Z_DATA_ERROR: 'its gzip data is damaged',
};

/** The code of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

/** The error to show for a file that could not be read or written. */
export function fileProblem(action: 'read' | 'write', file: string, error: unknown): Error {
  return new Error(`Could not ${action} ${file}: ${REASONS[codeOf(error) ?? ''] ?? messageOf(error)}.`);
}

/**
 * The encoding that a file's first bytes show, if they show one: by a byte-order mark, or by where the zero bytes of
 * ASCII characters fall. Windows tools often write UTF-16.
 */
export function markedEncoding(head: Buffer, file: string): string | undefined {
  const hex = head.toString('hex', 0, 4);
  // `ab` in UTF-16LE is `x0x0`.
  const zeros = Array.from(head.subarray(0, 8), (byte) => (byte === 0 ? '0' : 'x')).join('');
  if (hex === 'fffe0000' || hex === '0000feff' || zeros === 'x000x000' || zeros === '000x000x') {
    throw new Error(`${file} is UTF-32; save it as UTF-8.`);
  }
  if (hex.startsWith('fffe') || zeros.startsWith('x0x0')) return 'utf-16le';
  if (hex.startsWith('feff') || zeros.startsWith('0x0x')) return 'utf-16be';
  return hex.startsWith('efbbbf') ? 'utf-8' : undefined;
}

/** A file's bytes, or `undefined` if there is no such file. */
export async function readIfThere(file: string): Promise<Buffer | undefined> {
  try {
    return await readFile(file);
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw fileProblem('read', file, error);
  }
}

export function parseJsonOrUndefined(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

/** The text of a small file. */
export function decodeAll(bytes: Buffer, file: string): string {
  const decoder = new TextDecoder(markedEncoding(bytes, file), { fatal: true });
  try {
    return decoder.decode(bytes);
  } catch {
    throw new Error(`${file} is not valid ${decoder.encoding.toUpperCase()}; save it as UTF-8.`);
  }
}

/** Writes a file in one step, so that a write that fails halfway leaves the earlier one whole. */
export async function replaceFile(file: string, text: string): Promise<void> {
  const draft = `${file}.${process.pid}.tmp`;
  try {
    await writeFile(draft, text);
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    throw fileProblem('write', file, error);
  }
}
