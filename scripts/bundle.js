// Bundles the command line into one file, with the licences of the packages inside it.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build } from "esbuild";

const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** The licence of each package that a build has taken in, as plain text. */
export function licencesIn(metafile) {
  const folders = new Set(
    Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  return [".", ...[...folders].sort()]
    .map((folder) => {
      const { name, version, license } = manifestIn(folder);
      const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
      return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), "utf8").trim() : ""}`;
    })
    .join("\n\n----\n\n");
}

/** `inside` names the dependencies to take in. Without it, all are. */
export async function bundleCommand(outfile, inside) {
  const { outputFiles, metafile } = await build({
    entryPoints: ["src/cli/process.ts"],
    outfile,
    bundle: true,
    platform: "node",
    target: "node20",
    external: inside ? Object.keys(manifestIn(".").dependencies).filter((name) => !inside.includes(name)) : [],
    // `import()` would start Node's loader for ES modules, which takes longer than a small split.
    supported: { "dynamic-import": false },
    minifyWhitespace: true,
    legalComments: "none",
    metafile: true,
    write: false,
    logLevel: "warning",
  });
  const licences = licencesIn(metafile).replaceAll("*/", "* /");
  mkdirSync(dirname(outfile), { recursive: true });
  writeFileSync(outfile, `#!/usr/bin/env node\n${outputFiles[0].text}/*\n${licences}\n*/\n`, { mode: 0o755 });
}
