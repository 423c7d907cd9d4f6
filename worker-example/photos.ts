export const MAX_PHOTO_BYTES = 500_000;
export const PHOTO_TYPES = ['image/png', 'image/jpeg', 'image/webp'] as const;

/** How a file of each type starts, in hexadecimal. */
const SIGNATURES = {
  'image/png': /^89504e470d0a1a0a/,
  'image/jpeg': /^ffd8ff/,
  'image/webp': /^52494646.{8}57454250/,
};

/**
 * The file with the type that its first bytes show, or `undefined` if they are no picture's. The type that came with it
 * proves nothing, since a browser goes by the file's name.
 */
export async function asPhoto(file: Blob): Promise<Blob | undefined> {
  const start = new Uint8Array(await file.slice(0, 12).arrayBuffer());
  const hex = Array.from(start, (byte) => byte.toString(16).padStart(2, '0')).join('');
  const type = PHOTO_TYPES.find((candidate) => SIGNATURES[candidate].test(hex));
  return type && new Blob([file], { type });
}
