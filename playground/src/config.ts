// Reads a job's config file as the command line does when it is given a document: the top level counts, and no job.
import { Report } from "../../src/diagnostics.js";
import { filterMembers, mergeObjects } from "../../src/json/edit.js";
import { toPlain } from "../../src/json/plain.js";
import type { JsonObject } from "../../src/json/value.js";
import { inMemory } from "../../src/load/in-memory.js";
import { readSource } from "../../src/load/load.js";
import { checkOptions } from "../../src/options/check.js";
import { configSchema } from "../../src/options/schema.js";
import { type FileConfig, FOLD_OPTIONS, SPLIT_OPTIONS } from "../../src/options/table.js";
import { Sources } from "../../src/text/sources.js";
import type { Format } from "../../src/text/span.js";
import type { Job } from "./protocol.js";

/** The library's options, and the format that the config file asks for. Throws if that file has a mistake. */
export function settingsOf({ command, files, config, options }: Job): { options: Job["options"]; format?: Format } {
  if (config === undefined) return { options };
  const sources = new Sources();
  const report = new Report(sources);
  const { input, host } = inMemory({ name: config, text: files[config] ?? "" }, undefined, report);
  const source = sources.add(readSource(input, host, report));
  const written = checkOptions<FileConfig>(source.value ?? {}, configSchema(), report);
  const ofLibrary = filterMembers(written as JsonObject, (key) => key in SPLIT_OPTIONS || key in FOLD_OPTIONS);
  return {
    options: toPlain(mergeObjects(ofLibrary, options as JsonObject)),
    format: command === "split" ? written.format : undefined,
  };
}
