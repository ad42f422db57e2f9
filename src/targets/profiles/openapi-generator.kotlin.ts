import type { Profile } from "../profile.js";
import { FOR_EVERY_CLIENT, FOR_OPENAPI_GENERATOR, names } from "../profile.js";

const REPAIRS = [
  ...FOR_EVERY_CLIENT,
  "pointerIntoSchema",
  "usedInternalSchema",
  "javaClassName",
  "onlyNullType",
  "enumDescriptionsMap",
  "enumOfNull",
  "typeBesideEnum",
  "constantNames",
  "defaultThatChildChanges",
  "redeclaredWithEnum",
  "redeclaredAsOptional",
  "anythingOrNull",
  "webhookWithUsedTag",
] as const;

const nullInPatch = "kotlin never sends that null";
const hierarchy = "kotlin writes an interface for it, which Moshi, its default library, can neither read nor write";

export const profile: Profile = {
  options: { ...FOR_OPENAPI_GENERATOR, liftDefaults: false, pinsAsNot: true },
  repairs: REPAIRS,
  limits: {
    optionalProperty:
      "with kotlinx_serialization, kotlin then sends null; --generator-config lets oas-split prevent that",
    hierarchy,
    nullInPatch,
  },
  libraries: {
    moshi: { limits: { hierarchy, nullInPatch } },
    jackson: { limits: { nullInPatch } },
    kotlinx_serialization: { repairs: [...REPAIRS, "unsetInKotlinx"], limits: { nullInPatch } },
  },
  reservedNames: names("ApiResponse"),
};
