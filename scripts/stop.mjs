// npm stop: ends the server of `npm start`, and takes the add-in out of Excel.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { officeAddinDebugging, RUNNING } from "./sideload.mjs";

if (existsSync(RUNNING)) {
  const wasSideloaded = readFileSync(RUNNING, "utf8").startsWith("https:");
  rmSync(RUNNING);
  if (wasSideloaded && !(await officeAddinDebugging("stop"))) process.exitCode = 1;
} else console.log("Yoshin is not running.");
