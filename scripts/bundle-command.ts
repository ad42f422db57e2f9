// Bundles the command line into one CommonJS file, which starts sooner than its modules would.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";

import { build, type Plugin, transform } from "esbuild";
import { licencesIn, manifestIn } from "./licences.js";

/** Every run needs these. In the npm package, the others are loaded from `node_modules` if a run comes to need them. */
const ALWAYS_INSIDE = ["commander", "js-yaml"];

/** js-yaml makes its state with a spread. V8 then takes each file's for a new kind of object, and many files take a quarter longer. */
const withoutSpreadsInJsYaml: Plugin = {
  name: "js-yaml",
  setup: ({ onLoad }) =>
    onLoad({ filter: /[\\/]js-yaml[\\/]/ }, async ({ path }) => ({
      contents: (await transform(readFileSync(path, "utf8"), { supported: { "object-rest-spread": false } })).code,
    })),
};

async function bundleCommand(isStandalone: boolean): Promise<void> {
  const outfile = isStandalone ? "dist/oas-split.cjs" : "dist/cli.cjs";
  const dependencies = Object.keys(manifestIn(".").dependencies);
  const { outputFiles, metafile } = await build({
    entryPoints: ["src/cli/process.ts"],
    bundle: true,
    platform: "node",
    target: "node20",
    external: isStandalone ? [] : dependencies.filter((name) => !ALWAYS_INSIDE.includes(name)),
    supported: {
      // `import()` would start Node's loader for ES modules, which takes longer than a small split.
      "dynamic-import": false,
    },

    plugins: [withoutSpreadsInJsYaml],
    // Otherwise each field of a class would be set twice.
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
    minifyWhitespace: true,
    legalComments: "none",
    metafile: true,
    write: false,
    logLevel: "warning",
  });
  const source = `${outputFiles[0]?.text}/*\n${licencesIn(metafile).replaceAll("*/", "* /")}\n*/\n`;
  mkdirSync("dist", { recursive: true });
  if (!isStandalone) return writeFileSync(outfile, source);
  writeFileSync(outfile, `#!/usr/bin/env node\n${source}module.exports.runInProcess();\n`, { mode: 0o755 });
}

bundleCommand(process.argv.includes("standalone"));
