const { cp, mkdir, rm, writeFile } = require("node:fs/promises");
const path = require("node:path");

/** A webpack plugin for the bundle of src/site: it runs that, and writes all of the site but its scripts. */
module.exports = function siteFiles(site) {
  return (compiler) =>
    compiler.hooks.afterEmit.tapPromise("siteFiles", async () => {
      const { generatedFiles } = require(path.join(compiler.outputPath, "main.js"));
      const files = await generatedFiles();
      await rm(path.join(site, "help"), { recursive: true, force: true });
      for (const [file, text] of files) {
        await mkdir(path.dirname(path.join(site, file)), { recursive: true });
        await writeFile(path.join(site, file), text);
      }
      for (const name of ["assets", "manifest.xml", "LICENSE"]) {
        await cp(path.join(compiler.context, name), path.join(site, name), { recursive: true });
      }
    });
};
