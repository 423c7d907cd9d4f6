/** By their tags, since `instanceof` misses an object from another realm, or a class that an adapter has replaced. */
const RAW_BODIES = new Set(['Blob', 'File', 'FormData', 'URLSearchParams', 'ReadableStream', 'ArrayBuffer']);

/** Whether `Request` and `Response` take this object as a body. */
export function isRawBody(value: unknown): value is Exclude<BodyInit, string> {
  return RAW_BODIES.has(tagOf(value)) || ArrayBuffer.isView(value);
}

export function isBlob(value: unknown): value is Blob {
  const tag = tagOf(value);
  return tag === 'Blob' || tag === 'File';
}

function tagOf(value: unknown): string {
  return typeof value === 'object' && value !== null && Symbol.toStringTag in value
    ? `${value[Symbol.toStringTag]}`
    : '';
}
