// Reads what openapi-generator is told: the file that it takes with `-c`, and the `openapitools.json` of its npm wrapper.
import { existsSync } from "node:fs";
import { dirname, parse, relative, resolve, sep } from "node:path";
import { failure } from "../diagnostics.js";
import { entriesOf } from "../json/edit.js";
import type { Json, JsonObject } from "../json/value.js";
import { asObject, asString, isObject, own } from "../json/value.js";
import type { GeneratorRun } from "../options/options.js";
import { pairsIn } from "../targets/choose.js";
import type { Source } from "../text/span.js";
import type { Task } from "./command.js";
import { isStandardOutput } from "./paths.js";

const WRAPPER_FILE = "openapitools.json";

type Read = (path: string) => Source;

/** The generators that will read a task's output, as far as a config says. */
export async function generatorsFor(
  { config, output, command }: Task,
  cwd: string,
  read: Read,
): Promise<GeneratorRun[]> {
  const { generatorConfig: named } = config;
  const target = command.writesDocument && output && !isStandardOutput(output) ? resolve(cwd, output) : undefined;
  if (typeof named !== "string") {
    const path = resolve(cwd, WRAPPER_FILE);
    const isSought = named !== false && config.for === undefined && command.syntax.name === "split";
    return isSought && target && existsSync(path) ? inWrapper(read(path), cwd, target, read) : [];
  }
  const path = resolve(cwd, named);
  const source = read(path);
  const { name: file, value } = source;
  if (!isObject(value)) throw failure("bad-option", "A generator's config must be a map of its options.", { file });
  if (value["generator-cli"] === undefined) return [{ file, place: { container: value }, settings: settingsIn(value) }];
  const found = await inWrapper(source, dirname(path), target, read);
  if (found.length === 0)
    throw failure("bad-option", `No generator here has ${output ?? "the output"} as its inputSpec or glob.`, { file });
  return found;
}

/** Without a `target`, every generator counts. */
async function inWrapper(
  source: Source,
  folder: string,
  target: string | undefined,
  read: Read,
): Promise<GeneratorRun[]> {
  const { default: picomatch } = await import("picomatch");
  const { generators, version } = asObject(own(source.value, "generator-cli"));
  const absolute = (path: Json | undefined): string =>
    resolve(
      folder,
      String(path)
        .replaceAll("#{cwd}", ".")
        .replaceAll("#{name}", parse(target ?? "").name),
    );
  const fromFolder = (path: string): string => relative(folder, path).replaceAll(sep, "/");
  return Object.values(asObject(generators)).flatMap((written) => {
    const entry = settingsIn(asObject(written));
    const [glob, config] = [entry.get("glob"), entry.get("config")];
    const reads = (file: string): boolean =>
      glob ? picomatch(fromFolder(absolute(glob)))(fromFolder(file)) : absolute(entry.get("inputSpec")) === file;
    if (entry.get("disabled") === true || (target !== undefined && !reads(target))) return [];
    const inherited = config === undefined ? [] : settingsIn(asObject(read(absolute(config)).value));
    return {
      file: source.name,
      place: { container: asObject(written) },
      version: asString(version),
      settings: new Map([...inherited, ...entry]),
    };
  });
}

/**
 * The generator takes a member that it does not know for an additional property. The wrapper makes a flag of each member, so
 * `generator-name` is `generatorName`.
 */
function settingsIn(entry: JsonObject): Map<string, Json> {
  const camelCased = (key: string): string => key.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  const members = new Map(entriesOf(entry).map(([key, value]) => [camelCased(key), value]));
  return new Map([...pairsIn(members.get("additionalProperties")), ...members]);
}
