import type { Profile } from "../profile.js";
import { FOR_OPENAPI_GENERATOR, names } from "../profile.js";

export const profile: Profile = {
  // A child would refer to the parent's enum under a name that it does not have.
  options: { ...FOR_OPENAPI_GENERATOR, familyClasses: false },
  repairs: [
    "emptiedClass",
    "argumentName",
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
  ],
  reservedNames: names("ApiResponse"),
  limits: {
    hierarchy: "kotlin writes an interface for it, which Moshi, its default library, can neither read nor write",
    nullInPatch: "kotlin never sends that null",
  },
};
