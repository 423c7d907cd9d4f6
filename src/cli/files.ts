const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  Z_BUF_ERROR: 'its gzip data is cut short',
  Z_DATA_ERROR: 'its gzip data is damaged',
};

export function fileProblem(action: 'read' | 'write', file: string, error: unknown): Error {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new Error(`Could not ${action} ${file}: ${REASONS[code] ?? message}.`);
}

/** The encoding that a file's first bytes show, if they show one. Windows tools often write UTF-16. */
export function markedEncoding(head: Buffer, file: string): string | undefined {
  const start = head.toString('latin1', 0, 8).replaceAll('\0', '∅');
  if (/^(?:ÿþ∅∅|∅∅þÿ|[^∅]∅∅∅[^∅]∅∅∅|∅∅∅[^∅]∅∅∅)/.test(start)) throw new Error(`${file} is UTF-32; save it as UTF-8.`);
  if (/^(?:ÿþ|[^∅]∅[^∅]∅)/.test(start)) return 'utf-16le';
  if (/^(?:þÿ|∅[^∅]∅[^∅])/.test(start)) return 'utf-16be';
  return start.startsWith('ï»¿') ? 'utf-8' : undefined;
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
