// Bundles the command line into one CommonJS file, which starts sooner than its modules would.
import { mkdirSync, writeFileSync } from "node:fs";
import { wrap } from "node:module";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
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
  supported: {
    // `import()` would start Node's loader for ES modules, which takes longer than a small split.
    "dynamic-import": false,
    // js-yaml spreads its options into its state, and Node 20 then treats each file's state as a new kind of object.
    "object-rest-spread": false,
  },
  minifyWhitespace: true,
  legalComments: "none",
  metafile: true,
  write: false,
  logLevel: "warning",
});
const licences = licencesIn(metafile).replaceAll("*/", "* /");
mkdirSync("dist", { recursive: true });
const source = `${outputFiles[0]?.text}/*\n${licences}\n*/\n`;
if (isStandalone) {
  writeFileSync(outfile, `#!/usr/bin/env node\n${source}`, { mode: 0o755 });
} else {
  writeFileSync(outfile, source);
  writeFileSync(`${outfile}.bytecode`, bytecodeOf(source));
}

/** V8 would compile a function only when it is first called. The bytecode counts only under the flags that it is saved with. */
function bytecodeOf(text: string): Buffer {
  setFlagsFromString("--no-lazy");
  const script = new Script(wrap(text));
  setFlagsFromString("--lazy");
  return script.createCachedData();
}
