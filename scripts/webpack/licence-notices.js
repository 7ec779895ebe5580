const { readdirSync, readFileSync } = require("node:fs");
const path = require("node:path");

const FILE = "THIRD-PARTY-NOTICES.txt";
const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;
const RULE = "=".repeat(80);

function bundledPackages(compilation) {
  const modules = [...compilation.modules].filter((module) => compilation.chunkGraph.getNumberOfModuleChunks(module));
  const resources = modules
    .flatMap((module) => module.modules ?? [module])
    .flatMap((module) => module.buildInfo?.prebundledFiles ?? module.resource ?? []);
  return [...new Set(resources.flatMap((resource) => resource.match(PACKAGE_FOLDER)?.[0] ?? []))].sort();
}

function noticesOf(folders) {
  const packagesByText = new Map();
  for (const folder of folders) {
    const read = (file) => readFileSync(path.join(folder, file), "utf8").trim();
    const { name, version, license } = JSON.parse(read("package.json"));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)([-.]\w+)?$/i.test(file));
    const text = files.map(read).join("\n\n") || `Licence: ${license}`;
    packagesByText.set(text, [...(packagesByText.get(text) ?? []), `${name} ${version}`]);
  }
  const sections = [...packagesByText].map(([text, packages]) => [RULE, ...packages, RULE, "", text].join("\n"));
  return `${["The files in this folder contain these packages, under their own licences.", ...sections].join("\n\n")}\n`;
}

/** A webpack plugin that puts the licence of every bundled package beside the bundles. */
module.exports = function licenceNotices(compiler) {
  const { Compilation, sources } = compiler.webpack;
  compiler.hooks.thisCompilation.tap("licenceNotices", (compilation) => {
    const stage = Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL;
    compilation.hooks.processAssets.tap({ name: "licenceNotices", stage }, () => {
      compilation.emitAsset(FILE, new sources.RawSource(noticesOf(bundledPackages(compilation))));
    });
  });
};
