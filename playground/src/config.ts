// Reads a job's config file as the command line does when it is given a document: the top level counts, and no job.
import { Report } from "../../src/diagnostics.js";
import { filterMembers } from "../../src/json/edit.js";
import { toPlain } from "../../src/json/plain.js";
import type { JsonObject } from "../../src/json/value.js";
import { inMemory } from "../../src/load/in-memory.js";
import { readSource } from "../../src/load/load.js";
import { checkOptions } from "../../src/options/check.js";
import { configSchema } from "../../src/options/schema.js";
import { type FileConfig, FOLD_OPTIONS, SPLIT_OPTIONS } from "../../src/options/table.js";
import { settingsFor } from "../../src/targets/choose.js";
import { Sources } from "../../src/text/sources.js";
import type { Format } from "../../src/text/span.js";
import type { Defaults, Job, Result } from "./protocol.js";

interface JobSettings {
  options: Job["options"];
  defaults: Defaults;
  format: Format | undefined;
  ignored: Result["ignored"];
}

/** Throws if the config file has a mistake. */
export function settingsOf(job: Job): JobSettings {
  const config = readConfig(job);
  const configured: Job["options"] = toPlain(
    filterMembers(config as JsonObject, (key) => key in SPLIT_OPTIONS || key in FOLD_OPTIONS),
  );
  const options = { ...configured, ...job.options };
  const defaults = {
    ...settingsFor({ ...configured, for: options.for }),
    for: configured.for,
    loose: configured.loose,
  };
  const ignored: string[] = (["check", "watch"] as const).filter((key) => config[key]);
  const readsGenerator = config.generatorConfig ?? Object.hasOwn(job.files, "openapitools.json");
  if (readsGenerator && job.command === "split") ignored.push("generatorConfig");
  return { options, defaults, ignored, format: job.command === "split" ? config.format : undefined };
}

function readConfig({ files, config: name }: Job): FileConfig {
  if (name === undefined) return {};
  const sources = new Sources();
  const report = new Report(sources);
  const { input, host } = inMemory({ name, text: files[name] ?? "" }, undefined, report);
  return checkOptions(sources.add(readSource(input, host, report)).value ?? {}, configSchema(), report);
}
