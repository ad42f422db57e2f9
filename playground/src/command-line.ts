// The command that writes what the page shows.
import { flagOf } from "../../src/options/table.js";
import type { Job, Result } from "./protocol.js";

export function outputNameOf({ command, files }: Job, { format, text }: Result): string {
  const name = command === "fold" ? "folded" : "split";
  // The command must not replace one of the files that were opened, unless that is this very output.
  for (let number = 1; ; number++) {
    const candidate = `${name}${number > 1 ? `-${number}` : ""}.${format}`;
    if ((files[candidate] ?? text) === text) return candidate;
  }
}

export function commandLineOf(job: Job, result: Result): string {
  const { command, main, config, options } = job;
  return [
    "oas-split",
    command === "fold" ? command : [],
    quoted(main),
    ["-o", outputNameOf(job, result)],
    config === undefined ? [] : ["--config", quoted(config)],
    result.ignored.map((key) => flagOf(key).replace("--", "--no-")),
    Object.entries(options).flatMap(([name, value]) => (value === true ? flagOf(name) : [flagOf(name), String(value)])),
  ]
    .flat()
    .join(" ");
}

/** A file's name must not act as a flag, or on the shell that the command is pasted into. */
function quoted(name: string): string {
  const path = name.replace(/^-/, "./-");
  return /^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}
