// The library's types as one file that imports nothing, since the package has no dependencies to take types from.
import { mkdirSync, writeFileSync } from "node:fs";
import { generateDtsBundle } from "dts-bundle-generator";

const [types] = generateDtsBundle(
  [{ filePath: "src/index.ts", output: { noBanner: true, exportReferencedTypes: false } }],
  { preferredConfigPath: "tsconfig.types.json" },
);
mkdirSync("dist/types", { recursive: true });
writeFileSync("dist/types/index.d.ts", types);
