/** Excel on the web refuses a request or a response of this many bytes. */
export const PAYLOAD_LIMIT = 5_000_000;

/** What we aim for: far below the limit, and parsed in some milliseconds on the page's only thread. */
export const CHUNK_BYTES = 750_000;

const encoder = new TextEncoder();

export function bytesOf(text: string): number {
  return encoder.encode(text).length;
}

export function jsonBytes(value: unknown): number {
  return bytesOf(JSON.stringify(value));
}
