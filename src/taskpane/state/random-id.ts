/** `crypto.randomUUID` is missing from a page that is not served securely. */
export function randomId(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join("-");
}
