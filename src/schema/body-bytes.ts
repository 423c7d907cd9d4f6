/*
 * Reads a request's body in memory that is proportional to its bytes. A sender chooses the size of its chunks, and a chunk
 * of one byte costs hundreds on Node and 64 kB on Deno, so chunks are copied and never kept.
 */

export type Bytes = Uint8Array<ArrayBuffer>;

/** Node's adapters keep every chunk for `arrayBuffer()`, which at this length costs two megabytes at worst. The rest don't. */
const MAX_BYTES_AT_ONCE = ['Deno', 'Bun', 'WebSocketPair'].some((name) => name in globalThis) ? Infinity : 4096;

/** Whether `arrayBuffer()` is safe for this body. It is much quicker than a stream, and a server enforces the stated length. */
export function canReadAtOnce(headers: Headers, length = Number(headers.get('content-length'))): boolean {
  return length > 0 && length <= MAX_BYTES_AT_ONCE && !headers.has('transfer-encoding');
}

/** The bytes of a body, or `undefined` as soon as there are more than `maxBytes`. */
export async function readUpTo({ body, headers }: Request, maxBytes: number): Promise<Bytes | undefined> {
  if (!body) return new Uint8Array(0);
  const reader = body.getReader();
  const buffer = new BodyBuffer(headers);
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    if (buffer.length + next.value.byteLength > maxBytes) {
      // Cancelling would close the connection on Node before the error is sent. The server disposes of the rest.
      reader.releaseLock();
      return undefined;
    }
    buffer.append(next.value);
  }
  return buffer.bytes;
}

/** Collects a body's chunks in one array. It grows only as bytes arrive, since a `Content-Length` costs nothing to claim. */
export class BodyBuffer {
  length = 0;
  #array: Bytes = new Uint8Array(0);
  readonly #statedLength: number;

  constructor(headers: Headers) {
    this.#statedLength = Number(headers.get('content-length'));
  }

  get bytes(): Bytes {
    return this.#array.subarray(0, this.length);
  }

  append(chunk: Bytes): void {
    const needed = this.length + chunk.byteLength;
    if (this.length === 0) {
      // Most bodies have one chunk, which needs no copy. It has no room to spare, so it is never written to.
      this.#array = chunk;
    } else {
      if (needed > this.#array.length) this.#grow(needed);
      this.#array.set(chunk, this.length);
    }
    this.length = needed;
  }

  #grow(needed: number): void {
    const larger = new Uint8Array(needed <= this.#statedLength ? Math.min(4 * needed, this.#statedLength) : 2 * needed);
    larger.set(this.bytes);
    this.#array = larger;
  }
}
