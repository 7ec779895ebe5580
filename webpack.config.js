const path = require("node:path");

const common = {
  mode: "production",
  resolve: { extensions: [".ts", ".tsx", ".js"] },
  module: { rules: [{ test: /\.tsx?$/, loader: "esbuild-loader", options: { target: "es2022" } }] },
  stats: "errors-warnings",
};

const library = {
  ...common,
  name: "library",
  target: "node20",
  entry: { index: "./src/index.ts", worker: "./src/jobs/node-worker.ts" },
  // Static CommonJS exports serve `require` and named `import` from one file.
  output: { path: path.resolve(__dirname, "dist/lib"), library: { type: "commonjs-static" } },
  optimization: { minimize: false },
};

module.exports = [library];
