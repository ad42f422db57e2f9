// Bundles the command line into one CommonJS file, which starts sooner than its modules would.
import { mkdirSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { licencesIn, manifestIn } from "./licences.js";

/** Every run needs these. In the npm package, the others are loaded from `node_modules` if a run comes to need them. */
const ALWAYS_INSIDE = ["commander", "js-yaml"];

const isStandalone = process.argv.includes("standalone");
const outfile = isStandalone ? "dist/oas-split.cjs" : "dist/cli.cjs";
const { outputFiles, metafile } = buildSync({
  entryPoints: ["src/cli/process.ts"],
  outfile,
  bundle: true,
  platform: "node",
  target: "node20",
  external: isStandalone
    ? []
    : Object.keys(manifestIn(".").dependencies).filter((name) => !ALWAYS_INSIDE.includes(name)),
  // `import()` would start Node's loader for ES modules, which takes longer than a small split.
  supported: { "dynamic-import": false },
  minifyWhitespace: true,
  legalComments: "none",
  metafile: true,
  write: false,
  logLevel: "warning",
});
const licences = licencesIn(metafile).replaceAll("*/", "* /");
mkdirSync("dist", { recursive: true });
writeFileSync(outfile, `#!/usr/bin/env node\n${outputFiles[0]?.text}/*\n${licences}\n*/\n`, { mode: 0o755 });
