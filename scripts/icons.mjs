// Draws assets/icon.svg in the sizes that manifest.xml names.
import { readFileSync } from "node:fs";
import { launchBrowser } from "../test/host/browser.mjs";

const drawing = readFileSync("assets/icon.svg", "utf8");
const browser = await launchBrowser();
for (const size of [16, 32, 64, 80]) {
  const page = await browser.newPage({ viewport: { width: size, height: size } });
  await page.setContent(`<body style="margin: 0; display: grid">${drawing}</body>`);
  await page.screenshot({ path: `assets/icon-${size}.png`, omitBackground: true });
}
await browser.close();
