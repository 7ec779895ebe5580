#!/usr/bin/env node
if (require("node:fs").existsSync(`${__dirname}/../dist/lib/cli.js`)) {
  require("../dist/lib/cli.js");
} else {
  console.error(
    "yoshin: This copy has not been built. In a checkout, run `npm run build`, or `npm run package` to pack it.",
  );
  process.exitCode = 1;
}
