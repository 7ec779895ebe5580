// Takes docs/images/playground.png from the built site.
import { mkdirSync } from "node:fs";
import { openPlayground, startHost } from "../test/host/index.mjs";

const host = await startHost();
try {
  const { page, settled, select } = await openPlayground(host, { viewport: { width: 1200, height: 720 } });
  await settled("D5:D8");
  await select("A12");
  await page.getByRole("button", { name: "Use selection" }).first().click();
  await page.getByRole("textbox", { name: "One correlation" }).fill("50%");
  await page.getByRole("button", { name: "Run", exact: true }).click();
  await page.getByRole("button", { name: "Write report" }).waitFor();
  await select("D6");
  await page.mouse.move(0, 0);
  await page.waitForTimeout(1000);
  mkdirSync("docs/images", { recursive: true });
  await page.screenshot({ path: "docs/images/playground.png" });
} finally {
  await host.close();
}
