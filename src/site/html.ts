import type { Language } from "../core/text";
import { OFFICE_ORIGIN } from "./addresses";
import { CONTENT_SECURITY_POLICY } from "./policy";

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

interface Page {
  title: string;
  language?: Language;
  /** The way from the page to the site's root. Addresses are relative, so the site works under any path. */
  root?: string;
  head: string;
  body: string;
}

export function htmlPage({ title, language = "en", root = "", head, body }: Page): string {
  return `<!doctype html>
<html lang="${language}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${CONTENT_SECURITY_POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="${root}assets/icon-32.png">
${head}
</head>
<body>
${body}
</body>
</html>
`;
}

/** The one page of the shared runtime: it holds both the functions and the pane. */
export const ADDIN_PAGE = htmlPage({
  title: "Yoshin",
  head: `<style>html, body { height: 100%; margin: 0; } body { display: flex; flex-direction: column; } #pane { flex: 1; min-height: 0; }</style>
<script src="${OFFICE_ORIGIN}/lib/1/hosted/office.js"></script>`,
  body: `<div id="pane"></div>
<script src="addin/check.js"></script>
<script src="addin/main.js"></script>`,
});

export const PLAYGROUND_PAGE = htmlPage({
  title: "Yoshin playground",
  head: `<link rel="stylesheet" href="playground/main.css">
<script defer src="playground/main.js"></script>`,
  body: `<div id="playground-root"></div>`,
});
