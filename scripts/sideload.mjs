import { node } from "./setup.mjs";

export const HAS_EXCEL = ["win32", "darwin"].includes(process.platform);

/** The server runs for as long as this file exists, so `npm stop` needs no process id, which could be stale. */
export const RUNNING = ".cache/running";

/** Microsoft's tool, which registers manifest.xml with Excel on "start" and removes it on "stop". */
export function officeAddinDebugging(command, ...options) {
  return node("node_modules/office-addin-debugging/cli.js", command, "manifest.xml", ...options);
}
