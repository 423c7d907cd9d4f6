import { decodeAll, readIfThere } from '../files.js';
import { type Lock, parseLock } from './format.js';

export const USUAL_LOCK = 'routes.lock';

/** The lock in a file, or `undefined` if there is no such file. */
export async function readLock(file: string): Promise<Lock | undefined> {
  const text = await readLockText(file);
  return text === undefined ? undefined : parseLock(text, file);
}

export async function readLockText(file: string): Promise<string | undefined> {
  const bytes = await readIfThere(file);
  return bytes ? decodeAll(bytes, file) : undefined;
}
