import { existsSync } from "node:fs";
import { dirname, resolve, sep } from "node:path";
import type { Report } from "../diagnostics.js";
import { nodeHost } from "../host/node-host.js";
import { readSource } from "../load/load.js";
import { configSchema } from "../options/schema.js";
import type { Config } from "../options/table.js";
import { listOf } from "../support/words.js";
import type { Sources } from "../text/sources.js";
import { namesFolder } from "./paths.js";

const NAMES = ["oas-split.config.yaml", "oas-split.config.yml", "oas-split.config.json"];

/** The config file that is named, or else the one in the working directory. Its paths start from its own folder. */
export async function readConfig(
  named: string | undefined,
  { cwd, sources, onRead }: { cwd: string; sources: Sources; onRead?: (path: string) => void },
  report: Report,
): Promise<Config> {
  if (named === undefined) for (const name of NAMES) onRead?.(resolve(cwd, name));
  const found = named === undefined ? NAMES.filter((name) => existsSync(resolve(cwd, name))) : [named];
  const [path] = found;
  if (path === undefined) return {};
  if (found.length > 1) report.fail("usage", `Both ${listOf(found)} exist. Remove one, or choose with --config.`);
  const { value } = sources.add(readSource({ path }, nodeHost(cwd, onRead), report));
  const { checkOptions } = await import("../options/check.js");
  const config = checkOptions<Config>(value ?? {}, configSchema(), report);
  const fromFile = (relative: string): string =>
    resolve(dirname(resolve(cwd, path)), relative) + (namesFolder(relative) ? sep : "");
  return { ...config, output: config.output && fromFile(config.output), allowPath: config.allowPath?.map(fromFile) };
}

/** A flag beats the file. Commander has checked all flags but `--suffix`. */
export async function withFlags(config: Config, flags: Config, report: Report): Promise<Config> {
  if (flags.suffix) {
    (await import("../options/check.js")).checkOptions({ suffix: flags.suffix }, configSchema(), report);
  }
  return { ...config, ...flags, suffix: { ...config.suffix, ...flags.suffix } };
}
