// What `--for` sets. No other code checks which tool runs next. Suffixes become type names, so they must never change.
import type { Options, Tool, Workarounds } from "./options.js";

/** Something in an output that a tool needs help with. */
export type Trait =
  | "swagger"
  | "swaggerHierarchy"
  | "patch"
  | "mergePatch"
  | "nullInPatch"
  | "listInPatch"
  | "unlistedValues"
  | "emptiedChild"
  | "loneParent";

interface Row {
  options: Options & Workarounds;
  /** For each trait, the setting that the tool needs. The text ends a sentence that starts with the trait. */
  settings?: Partial<Record<Trait, string>>;
  /** For each trait, what the tool gets wrong however it is written. */
  limits?: Partial<Record<Trait, string>>;
}

const EVERY_ROW: Options = { stripMarkers: true, mergeChoices: true };
const upgrade = (tool: Tool): string => `give oas-split --target 3.1, since ${tool} cannot read that`;

export const TOOLS: Record<Tool, Row> = {
  "openapi-generator": {
    options: {
      ...EVERY_ROW,
      mapParents: "all",
      familyClasses: true,
      liftDefaults: true,
      // Gson reads a child only under its original name, and Spring loses the discriminator value of a name with a
      // hyphen.
      suffix: { input: "Input", update: "Update", patch: "Patch", mergePatch: "MergePatch", output: "" },
    },
    settings: {
      listInPatch: "give java and spring containerDefaultToNull=true, or they empty it whenever it is unset",
      unlistedValues: "give java useOneOfDiscriminatorLookup=true, or Jackson cannot tell the branches apart",
      emptiedChild: "give java disallowAdditionalPropertiesIfNotPresent=false, or Gson rejects what it inherits",
    },
    limits: {
      nullInPatch:
        "Gson never sends that null, nor does typescript-fetch for a list or map of objects, and python's from_dict sends it unasked",
    },
  },
  "openapi-typescript": { options: EVERY_ROW, settings: { swagger: upgrade("openapi-typescript") } },
  "hey-api": {
    options: { ...EVERY_ROW, mapParents: "none" },
    settings: {
      swaggerHierarchy:
        "give oas-split --target 3.1, or hey-api takes the variants' names for the discriminator's values",
    },
  },
  orval: { options: { ...EVERY_ROW, mapParents: "none" } },
  "oapi-codegen": {
    options: EVERY_ROW,
    settings: {
      swagger: upgrade("oapi-codegen"),
      nullInPatch: "set nullable-type in oapi-codegen's output-options, or it cannot tell null from unset",
    },
  },
  ogen: {
    options: EVERY_ROW,
    settings: { swagger: upgrade("ogen"), mergePatch: "map it to application/json in ogen's content_type_aliases" },
  },
  "openapi-python-client": {
    options: { ...EVERY_ROW, ownTitles: true },
    settings: {
      swagger: upgrade("openapi-python-client"),
      loneParent:
        "move them into the allOf, or openapi-python-client takes it for that parent; without a discriminator, --flatten helps too",
    },
  },
  "datamodel-codegen": {
    options: EVERY_ROW,
    settings: {
      swagger: upgrade("datamodel-codegen"),
      patch: "dump its model with exclude_unset=True, or it overwrites what you did not set",
    },
  },
};
