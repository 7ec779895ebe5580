import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import ts from "typescript-eslint";

/** A layer may import only from the layers before it. */
const LAYERS =
  "core engine cells functions papers jobs api models excel sets runs sheets taskpane playground site cli".split(" ");
/** AssemblyScript has its own types and its own Math; its compiler checks it. */
const ASSEMBLY = "src/**/assembly/*.ts";
const HOST_FREE = ["core", "engine", "cells", "functions", "papers"];
const WITH_VIEWS = ["taskpane", "playground"];
const OFFICE_GLOBALS = ["Office", "Excel", "CustomFunctions", "OfficeExtension", "OfficeRuntime"];
const HOST_GLOBALS = ["window", "document", "navigator", "self", "process"];
const UNPORTABLE_MATH = "exp expm1 log log1p log2 log10 pow sin cos tan asin acos atan atan2 sinh cosh tanh cbrt hypot";

function layerRules(layer, position) {
  const hostFree = HOST_FREE.includes(layer);
  const later = LAYERS.slice(position + 1).join("|") || "none";
  const patterns = [{ regex: `^(\\.\\./)+(${later})/`, message: `${layer} may not import from a later layer.` }];
  if (hostFree) patterns.push({ regex: "^node:", message: `${layer} runs in every host.` });
  if (!WITH_VIEWS.includes(layer)) patterns.push({ regex: "^(react|@fluentui)", message: `${layer} has no views.` });
  return {
    files: [`src/${layer}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": [
        "error",
        ...(layer === "excel" ? [] : OFFICE_GLOBALS),
        ...(hostFree ? HOST_GLOBALS : []),
      ],
    },
  };
}

export default ts.config(
  { ignores: ["dist", ".cache"] },
  js.configs.recommended,
  {
    files: ["src/**/*.{ts,tsx}"],
    ignores: [ASSEMBLY],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { eqeqeq: "error", "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  {
    files: ["src/**/*.tsx", "src/taskpane/**/*.ts"],
    plugins: { "react-hooks": reactHooks },
    rules: {
      "react-hooks/rules-of-hooks": "error",
      "react-hooks/exhaustive-deps": "error",
    },
  },
  ...LAYERS.map(layerRules),
  {
    files: ["src/engine/**", "src/functions/**"],
    ignores: [ASSEMBLY],
    rules: {
      "no-restricted-properties": [
        "error",
        { object: "Math", property: "random", message: "Use a seeded Random." },
        ...UNPORTABLE_MATH.split(" ").map((property) => ({
          object: "Math",
          property,
          message: "Its last digit differs between JavaScript engines. Use numerics/elementary.",
        })),
      ],
    },
  },
  { files: ["test/**/*.{ts,tsx}", ASSEMBLY], extends: [ts.configs.recommended] },
  // The host sets the kernel's exported globals.
  { files: [ASSEMBLY], rules: { "prefer-const": "off" } },
  { files: ["*.{js,mjs}", "scripts/**", "bin/**"], languageOptions: { globals: globals.node } },
  { files: ["test/**"], languageOptions: { globals: { ...globals.node, ...globals.browser, ...globals.jest } } },
);
