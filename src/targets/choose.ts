// From `--for` to a profile, and from the options to the settings of a run. No other code checks which tool runs next.

import type { Code } from "../diagnostics.js";
import type { Options, Settings } from "../options/options.js";
import { settingsFrom } from "../options/options.js";
import { didYouMean } from "../support/words.js";
import type { Profile } from "./profile.js";
import { WITHOUT_PROFILE } from "./profile.js";
import { PROFILES } from "./profiles/all.js";

const GENERATOR = "openapi-generator";
const PREFIX = `${GENERATOR}:`;

/** The values of `--for`. It also takes the name of any other generator. */
export const TOOL_CHOICES = {
  choices: [...Object.keys(PROFILES), GENERATOR],
  open: { prefix: PREFIX, pattern: `^${PREFIX}[a-z][a-z0-9-]*$` },
};

export function profileFor(tool: string | undefined): Profile {
  return tool === undefined ? { options: {} } : (PROFILES[tool] ?? WITHOUT_PROFILE);
}

/** What to say if `--for` names no generator, or one without a profile. */
export function noProfileNote(tool: string): [Code, string] | undefined {
  if (tool === GENERATOR)
    return ["name-the-tool", `Name the generator, as in --for ${PREFIX}java, and the output will suit it.`];
  if (Object.hasOwn(PROFILES, tool)) return undefined;
  const name = tool.slice(PREFIX.length);
  const known = Object.keys(PROFILES).flatMap((each) => (each.startsWith(PREFIX) ? each.slice(PREFIX.length) : []));
  return [
    "untested-generator",
    `The generator ${name} has no profile, so nothing is repaired for it.${didYouMean(name, known, 1)}`,
  ];
}

/** With `checksPayloads`, a profile's options that loosen a schema, or leave it unsplit, do not apply. */
export function settingsFor(options: Options, checksPayloads = false): Settings {
  const preset = profileFor(options.for).options;
  return settingsFrom(options, checksPayloads ? { ...preset, mergeChoices: false, keepFamilies: false } : preset);
}
