// The parts of the build share nothing, and each keeps one core busy, so they run side by side.
import { node } from "./setup.mjs";

const webpack = (...names) =>
  node("node_modules/webpack/bin/webpack.js", ...names.map((name) => `--config-name=${name}`));

const parts = [webpack("playground"), webpack("addin"), webpack("library", "pages"), node("scripts/build-types.mjs")];
if ((await Promise.all(parts)).includes(false)) process.exitCode = 1;
