// The rows for openapi-generator: one for all its generators, and one for each that has been tested.
import type { Generator } from "./options.js";
import { FOR_EVERY_TOOL, familyUnionsAdvice, type Row } from "./row.js";

const names = (text: string): string[] => text.split(/\s+/);

const FOR_ANY_GENERATOR: Row["options"] = {
  ...FOR_EVERY_TOOL,
  mapParents: "all",
  familyClasses: true,
  liftDefaults: true,
  // Gson reads a child only under its original name, and Spring loses the discriminator value of a name with a hyphen.
  suffix: { input: "Input", update: "Update", patch: "Patch", mergePatch: "MergePatch", output: "" },
};

/** SDKs have shipped with its names, so it gains nothing that renames a type or an argument. */
export const ANY_GENERATOR: Row = {
  options: FOR_ANY_GENERATOR,
  hasRowForEach: true,
  settings: {
    listInPatch: "give java and spring containerDefaultToNull=true, or they empty it whenever it is unset",
    unlistedValues: "give java useOneOfDiscriminatorLookup=true, or Jackson cannot tell the branches apart",
    emptiedChild: "give java disallowAdditionalPropertiesIfNotPresent=false, or Gson rejects what it inherits",
    parentAsValue: "for go, give oas-split --family-unions, or it cannot use a child there",
  },
  limits: {
    nullInPatch:
      "Gson never sends that null, nor does typescript-fetch for a list or map of objects, and python's from_dict sends it unasked",
  },
};

/** The names of JavaScript's classes and of `typescript-fetch`'s own. A schema with one gets the prefix `Model`. */
export const TYPESCRIPT_NAMES = names(`Array Boolean Date Double Error File Float Integer Long Map Object Set String
  ApiResponse Configuration Index Middleware RequestContext ResponseContext`);

const FOR_ONE_GENERATOR: Row["options"] = {
  ...FOR_ANY_GENERATOR,
  fewPins: true,
  emptiedClasses: true,
  bodyNames: true,
};

export const UNTESTED_GENERATOR: Row = { options: { ...FOR_ONE_GENERATOR, repairsFor: "most" } };

/** These merge the enums of all branches into the last one, and send a child's class name as its discriminator value. */
const rowWithUnsplitFamilies = (generator: Generator, reservedNames: string[]): Row => ({
  // What stays unsplit still needs its markers.
  options: { ...FOR_ONE_GENERATOR, pinsAsNot: true, keepFamilies: true, stripMarkers: false, reservedNames },
  limits: {
    familyInRequest: `it stays unsplit, since ${generator} would send a variant's name as the discriminator value`,
  },
});

export const GENERATORS: Record<Generator, Row> = {
  java: {
    options: FOR_ONE_GENERATOR,
    settings: {
      listInPatch: "give java -p containerDefaultToNull=true, or it sends an empty one whenever it is unset",
      unlistedValues: "give java -p useOneOfDiscriminatorLookup=true, or it cannot tell the branches apart",
      emptiedChild: "give java -p disallowAdditionalPropertiesIfNotPresent=false, or Gson rejects what it inherits",
      propertyNameClash: "give java {setting}, or it does not compile",
    },
    limits: {
      nullInPatch: "Gson never sends that null, unlike Jackson (library=native)",
      anyObjectInAnyOf: "Gson can neither read nor write that branch",
      loosened: "java reads it as the first branch that fits; a discriminator avoids that",
    },
  },
  spring: {
    // Spring cannot write an object of a class without properties.
    options: { ...FOR_ONE_GENERATOR, emptiedClasses: false },
    settings: {
      listInPatch: "give spring -p containerDefaultToNull=true, or it reads an empty one whenever it is unset",
    },
  },
  kotlin: {
    // A child would refer to the parent's enum under a name that it does not have.
    options: { ...FOR_ONE_GENERATOR, familyClasses: false, reservedNames: ["ApiResponse"] },
    limits: {
      hierarchy: "kotlin writes an interface for it, which Moshi, its default library, can neither read nor write",
      nullInPatch: "kotlin never sends that null",
    },
  },
  "typescript-fetch": {
    options: { ...FOR_ONE_GENERATOR, reservedNames: TYPESCRIPT_NAMES },
    settings: {
      interfaceClash: "give typescript-fetch -p prefixParameterInterfaces=true, or it does not compile",
      propertyNameClash: "give typescript-fetch {setting}, or it does not compile",
    },
    limits: {
      nullListInPatch: "typescript-fetch never sends that null",
      loosened:
        "typescript-fetch makes one type of them all, and may drop data or fail to compile; a discriminator avoids that",
      anyObjectInAnyOf: "typescript-fetch may drop its data or fail to compile",
      listBesideLaxObject: "typescript-fetch takes the list for that object, and drops its items",
      propertiesBesideOneOf: "typescript-fetch drops them, unless each branch has them too",
    },
  },
  "typescript-axios": { options: FOR_ONE_GENERATOR },
  python: {
    options: {
      ...FOR_ONE_GENERATOR,
      reservedNames: names("Class Date Field Import Json Print Property Return Schema Yield"),
    },
    settings: {
      unlistedValues: "give python -p useOneOfDiscriminatorLookup=true, or it cannot tell the branches apart",
    },
    limits: { nullInPatch: "python's from_dict sends that null unasked" },
  },
  go: {
    options: FOR_ONE_GENERATOR,
    settings: {
      // The row does not set it, since the type of each such value would change for the callers of an SDK.
      parentAsValue: familyUnionsAdvice("go"),
      discriminatedOneOf: "give go -p useOneOfDiscriminatorLookup=true, or it may not tell the branches apart",
    },
  },
  csharp: rowWithUnsplitFamilies("csharp", names("Client Configuration Environment OperatingSystem TimeZone Version")),
  rust: {
    // With a parent in its own mapping, the children lose their fields. A branch with an `enum` cannot be read.
    options: { ...FOR_ONE_GENERATOR, mapParents: "none", familyClasses: false, pinsAsNot: true },
  },
  php: rowWithUnsplitFamilies(
    "php",
    names("Array Case Class Default Function Interface List Match Namespace Print Return Switch Trait"),
  ),
};
