const { existsSync, readFileSync } = require("node:fs");
const path = require("node:path");

const PACKAGE = "@fluentui/react-icons";
const IMPORT = /import \{([^}]+)\} from ["']@fluentui\/react-icons["'];/g;
const ATOMS = path.join(path.dirname(require.resolve(`${PACKAGE}/package.json`)), "lib/atoms/svg");

/** The module of one icon in all its sizes: ArrowDown16Regular is in svg/arrow-down. */
function moduleOf(name) {
  const stem = name.replace(/(\d\d)?(Regular|Filled)$/, "").replace(/\B[A-Z]/g, "-$&");
  const file = path.join(ATOMS, `${stem.toLowerCase()}.js`);
  const isThere = existsSync(file) && readFileSync(file, "utf8").includes(`export const ${name} `);
  return isThere ? `${PACKAGE}/svg/${stem.toLowerCase()}` : PACKAGE;
}

/** A webpack loader that imports each Fluent icon from its own module. The package's index leads to 17 MB of icons. */
module.exports = function singleIcons(source) {
  return source.replace(IMPORT, (_, list) => {
    const specifiers = list.split(",").map((specifier) => specifier.trim());
    return specifiers
      .filter(Boolean)
      .map((specifier) => `import { ${specifier} } from "${moduleOf(specifier.split(" ")[0])}";`)
      .join(" ");
  });
};
