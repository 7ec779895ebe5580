import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const ROOT = join(__dirname, "../..");

const inDocs = readdirSync(join(ROOT, "docs"), { recursive: true }).map((name) => join("docs", String(name)));

/** The README and every page of the manual, with its fenced blocks: the words after the fence, and the lines. */
export const PAGES = ["README.md", ...inDocs]
  .filter((path) => path.endsWith(".md") && existsSync(join(ROOT, path)))
  .map((path) => {
    const text = readFileSync(join(ROOT, path), "utf8");
    const blocks = [...text.matchAll(/^ *```(.*)\n([^]*?)^ *```$/gm)].map(([, info, body]) => {
      const [language, name] = info.trim().split(/\s+/);
      return { language, name, body };
    });
    return { path, text, blocks };
  });

const SHOWN_NUMBER = /^(-?[\d,]+)(?:\.(\d+))?(?:e([-+]?\d+))?(%?)…?$/i;

/** Whether a value is what a page shows: a number to the digits shown, or text, which … may cut short. */
export function isShownAs(value, shown) {
  const number = SHOWN_NUMBER.exec(shown.replace("−", "-"));
  if (number && typeof value === "number") {
    const [, whole, decimals = "", exponent = "0", percent] = number;
    const unit = 10 ** (Number(exponent) - (percent ? 2 : 0));
    const difference = Math.abs(value / unit - Number(`${whole.replaceAll(",", "")}.${decimals}`));
    return difference <= 0.500001 * 10 ** -decimals.length;
  }
  const text = shown.replace(/^"(.*)"$/, "$1");
  return text.endsWith("…") ? String(value).startsWith(text.slice(0, -1)) : String(value) === text;
}
