import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { launchBrowser } from "./browser.mjs";
import { inProject } from "./project.mjs";

const OFFICE_JS = "https://appsforoffice.microsoft.com/lib/1/hosted/";

/** A guard against hangs on a busy machine, not a speed test. */
export const PATIENCE_MILLISECONDS = 120_000;

/** The built site, or another directory, on a free port of this machine. */
export function serveSite(directory = inProject("dist/site")) {
  const { serve } = createRequire(import.meta.url)(inProject(".cache/pages/serve.js"));
  return serve({ port: 0, directory });
}

/** A browser and the served site, to open any number of pages with. */
export async function startHost({ directory } = {}) {
  const site = await serveSite(directory);
  const browser = await launchBrowser().catch(async (error) => {
    await site.close();
    throw error;
  });
  return { browser, url: site.url, close: () => Promise.all([browser.close(), site.close()]) };
}

/**
 * A page that reaches nothing beyond `url`'s origin: office.js comes from its npm package, and the rest is aborted.
 * `problems` gathers those requests, uncaught errors and what the content security policy blocked.
 */
export async function closedPage(context, url) {
  const page = await context.newPage();
  page.setDefaultTimeout(PATIENCE_MILLISECONDS);
  const problems = [];
  page.on("pageerror", (error) => problems.push(`Uncaught: ${error.message}`));
  page.on("console", (message) => /Content.Security.Policy/.test(message.text()) && problems.push(message.text()));
  await page.route(
    ({ origin }) => origin !== new URL(url).origin,
    (route) => {
      const asked = route.request().url();
      const path = inProject(`node_modules/@microsoft/office-js/dist/${asked.slice(OFFICE_JS.length)}`);
      if (asked.startsWith(OFFICE_JS) && existsSync(path)) return route.fulfill({ path });
      problems.push(`Request to ${asked}`);
      return route.abort();
    },
  );
  return { page, problems };
}
