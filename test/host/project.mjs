import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = join(fileURLToPath(import.meta.url), "../../..");

export function inProject(path) {
  return join(ROOT, path);
}
