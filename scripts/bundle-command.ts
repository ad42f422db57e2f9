// Bundles the command line into one CommonJS file, which starts sooner than its modules would.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";

import { build, type Plugin, transform } from "esbuild";
import { licencesIn, manifestIn } from "./licences.js";

/** Every run needs these. In the npm package, the others are loaded from `node_modules` if a run comes to need them. */
const ALWAYS_INSIDE = ["commander", "js-yaml"];

/** js-yaml spreads its options into its state, and Node 20 then takes each file's state for a new kind of object. */
const withoutSpreads: Plugin = {
  name: "js-yaml without spreads",
  setup: ({ onLoad }) =>
    onLoad({ filter: /js-yaml\.mjs$/ }, async ({ path }) => {
      const { code } = await transform(readFileSync(path), { supported: { "object-rest-spread": false } });
      return { contents: code.replace(/\b__spread(Values|Props)\(/g, "Object.assign(") };
    }),
};

/** Commander needs it only for subcommands that are programs of their own. Loading it takes 5 ms. */
const withoutChildProcess: Plugin = {
  name: "commander without child_process",
  setup: ({ onResolve, onLoad }) => {
    onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      importer.includes("commander") ? { path, namespace: "unused" } : undefined,
    );
    onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "" }));
  },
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
    // `import()` would start Node's loader for ES modules, which takes longer than a small split.
    supported: { "dynamic-import": false },
    plugins: [withoutSpreads, withoutChildProcess],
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
