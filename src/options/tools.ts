// What `--for` sets. No other code checks which tool runs next. Suffixes become type names, so they must never change.
import { didYouMean } from "../support/words.js";
import { ANY_GENERATOR, GENERATORS, UNTESTED_GENERATOR } from "./generators.js";
import type { Generator, Tool, ToolName } from "./options.js";
import { FOR_EVERY_TOOL, familyUnionsAdvice, type Row } from "./row.js";

const PREFIX = "openapi-generator:";

const upgrade = (tool: Tool): string => `give oas-split --target 3.1, since ${tool} cannot read that`;

const TOOLS: Record<ToolName, Row> = {
  "openapi-generator": ANY_GENERATOR,

  "openapi-typescript": { options: FOR_EVERY_TOOL, settings: { swagger: upgrade("openapi-typescript") } },
  "hey-api": {
    options: { ...FOR_EVERY_TOOL, mapParents: "none" },
    settings: {
      swaggerHierarchy:
        "give oas-split --target 3.1, or hey-api takes the variants' names for the discriminator's values",
    },
  },
  orval: {
    options: { ...FOR_EVERY_TOOL, mapParents: "none" },
    settings: { parentAsValue: familyUnionsAdvice("orval") },
  },
  "oapi-codegen": {
    options: FOR_EVERY_TOOL,
    settings: {
      swagger: upgrade("oapi-codegen"),
      parentAsValue: familyUnionsAdvice("oapi-codegen"),
      nullInPatch: "set nullable-type in oapi-codegen's output-options, or it cannot tell null from unset",
    },
  },
  ogen: {
    options: FOR_EVERY_TOOL,
    settings: {
      swagger: upgrade("ogen"),
      parentAsValue: familyUnionsAdvice("ogen"),
      mergePatch: "map it to application/json in ogen's content_type_aliases",
    },
  },
  "openapi-python-client": {
    options: { ...FOR_EVERY_TOOL, ownTitles: true },
    settings: {
      swagger: upgrade("openapi-python-client"),
      parentAsValue: familyUnionsAdvice("openapi-python-client"),
      loneParent:
        "move them into the allOf, or openapi-python-client takes it for that parent; without a discriminator, --flatten helps too",
    },
  },
  "datamodel-codegen": {
    options: FOR_EVERY_TOOL,
    settings: {
      swagger: upgrade("datamodel-codegen"),
      parentAsValue: familyUnionsAdvice("datamodel-codegen", "read"),
      patch: "dump its model with exclude_unset=True, or it overwrites what you did not set",
    },
  },

  validator: {
    options: {
      readOnly: "forbid",
      writeOnly: "forbid",
      validatorForms: true,
      pinDiscriminators: true,
      // express-openapi-validator applies one branch's `properties` to the next, and so would an `enum` among them.
      pinsAsNot: true,
    },
  },
};

/** The values of `--for`. It also takes the name of any other generator. */
export const TOOL_CHOICES = {
  choices: [...Object.keys(GENERATORS).map((name) => PREFIX + name), ...Object.keys(TOOLS)],
  open: { prefix: PREFIX, pattern: `^${PREFIX}[a-z][a-z0-9-]*$` },
};

const isTested = (name: string): name is Generator => Object.hasOwn(GENERATORS, name);

export function rowOf(tool: Tool): Row {
  if (!tool.startsWith(PREFIX)) return TOOLS[tool as ToolName];
  const name = tool.slice(PREFIX.length);
  if (!isTested(name)) return UNTESTED_GENERATOR;
  const row = GENERATORS[name];
  return { ...row, options: { ...row.options, repairsFor: name } };
}

/** What to say if `--for` names a generator that has no row. */
export function untestedNote(tool: Tool): string | undefined {
  if (rowOf(tool) !== UNTESTED_GENERATOR) return undefined;
  const name = tool.slice(PREFIX.length);
  return `The generator ${name} is untested, so it gets what suits most others.${didYouMean(name, Object.keys(GENERATORS), 1)}`;
}
