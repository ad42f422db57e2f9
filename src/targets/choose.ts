// From `--for` to a profile, and from the options to the settings of a run. No other code checks which tool runs next.

import type { Code } from "../diagnostics.js";
import { failure } from "../diagnostics.js";
import { entriesOf } from "../json/edit.js";
import type { Json } from "../json/value.js";
import { asObject, asString, stringsIn } from "../json/value.js";
import type { GeneratorRun, Options, Settings } from "../options/options.js";
import { settingsFrom } from "../options/options.js";
import { distinct } from "../support/collections.js";
import { didYouMean } from "../support/words.js";
import type { Profile } from "./profile.js";
import { BARE, WITHOUT_PROFILE } from "./profile.js";
import { PROFILES } from "./profiles/all.js";

const GENERATOR = "openapi-generator";
const PREFIX = `${GENERATOR}:`;

/** The values of `--for`. It also takes the name of any other generator. */
export const TOOL_CHOICES = {
  choices: [...Object.keys(PROFILES), GENERATOR],
  open: { prefix: PREFIX, pattern: `^${PREFIX}[a-z][a-z0-9-]*$` },
};

/** A library counts only if all the generators need the same of it. */
export function profileFor({ for: tool, generators = [] }: Partial<Pick<Settings, "for" | "generators">>): Profile {
  const profile = tool === undefined ? BARE : (PROFILES[tool] ?? WITHOUT_PROFILE);
  const [library, ...others] = distinct(
    generators.map((each) =>
      librariesOf(each)
        .map((name) => profile.libraries?.[name])
        .find(Boolean),
    ),
  );
  const chosen = others.length === 0 ? { ...profile, ...library } : profile;
  const isRecent = ({ version = "" }: GeneratorRun): boolean =>
    version.localeCompare(chosen.since?.version ?? "", "en", { numeric: true }) >= 0;
  return chosen.since && generators.length > 0 && generators.every(isRecent) ? { ...chosen, ...chosen.since } : chosen;
}

const librariesOf = ({ settings }: GeneratorRun): string[] =>
  stringsIn([settings.get("library") ?? null, settings.get("serializationLibrary") ?? null]);

/** The value of `--for` that a generator's config stands for. */
export function toolOf({ settings }: GeneratorRun): string | undefined {
  const name = asString(settings.get("generatorName"));
  return name && PREFIX + name;
}

/** Such as `java (native) 7.21.0 in openapitools.json`. */
export function describeGenerator(generator: GeneratorRun): string {
  const libraries = librariesOf(generator).join(", ");
  const words = [
    asString(generator.settings.get("generatorName")) ?? "settings",
    libraries && `(${libraries})`,
    generator.version,
  ];
  return `${words.filter(Boolean).join(" ")} in ${generator.file}`;
}

/** What to say if `--for` names no generator, or one without a profile. */
export function noProfileNote(tool: string): [Code, string] | undefined {
  if (tool === GENERATOR)
    return ["name-the-tool", `This names no generator, as --for ${PREFIX}java would, so nothing is repaired.`];
  if (Object.hasOwn(PROFILES, tool)) return undefined;
  const name = tool.slice(PREFIX.length);
  const known = Object.keys(PROFILES).flatMap((each) => (each.startsWith(PREFIX) ? each.slice(PREFIX.length) : []));
  return [
    "untested-generator",
    `The generator ${name} has no profile, so nothing is repaired for it.${didYouMean(name, known, 1)}`,
  ];
}

/** With `checksPayloads`, a profile's options that loosen a schema, or leave it unsplit, do not apply. */
export function settingsFor(
  given: Options,
  checksPayloads = false,
  generators: readonly GeneratorRun[] = [],
): Settings {
  const [named, ...others] = distinct(generators.map(toolOf));
  const stranger = given.for ? generators.find((each) => (toolOf(each) ?? given.for) !== given.for) : undefined;
  if (stranger)
    throw failure(
      "usage",
      `--for names ${given.for}, but ${stranger.file} is for ${toolOf(stranger)}. Leave out --for.`,
    );
  const found = others.length > 0 ? GENERATOR : (named ?? GENERATOR);
  const options = generators.length > 0 ? { ...given, for: given.for ?? found } : given;
  const preset = profileFor({ for: options.for, generators }).options;
  const exact = {
    mergeChoices: false,
    listsChildren: false,
    mergesBesideScalars: false,
    keepFamilies: false,
    nullRemoves: true,
  };
  return { ...settingsFrom(options, checksPayloads ? { ...preset, ...exact } : preset), generators };
}

/** A map in a generator's config, which may also be written `a=b,c=d`. */
export function pairsIn(map: Json | undefined): Map<string, Json> {
  return new Map(
    typeof map === "string" ? new URLSearchParams(map.replace(/\s*,\s*/g, "&")) : entriesOf(asObject(map)),
  );
}
