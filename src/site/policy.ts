import { OFFICE_ORIGIN } from "./addresses";

/** Scripts come from the site and from Microsoft's office.js; data can be sent to the site alone. */
export const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  `script-src 'self' 'wasm-unsafe-eval' ${OFFICE_ORIGIN}`,
  "worker-src 'self'",
  "connect-src 'self'",
  // Fluent UI and the playground's grid make their styles as they run.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** For every file. A page carries the policy itself too, but a worker gets it from this header alone. */
export const SITE_HEADERS = {
  "Content-Security-Policy": CONTENT_SECURITY_POLICY,
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-cache",
};
