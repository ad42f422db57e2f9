import type { Profile } from "../profile.js";
import { FOR_OPENAPI_GENERATOR } from "../profile.js";

export const profile: Profile = {
  options: FOR_OPENAPI_GENERATOR,
  // Not `emptiedClass`: Spring cannot write an object of a class without properties.
  repairs: [
    "argumentName",
    "pointerIntoSchema",
    "usedInternalSchema",
    "sameClassName",
    "listAmongTypes",
    "formatNamesType",
    "defaultWithoutType",
    "enumDescriptionsMap",
    "enumOfNull",
    "wordsInNumberEnum",
    "typeBesideEnum",
    "constantNames",
    "redeclaredWithEnum",
    "redeclaredAsOptional",
    "notesBesideBranch",
    "anythingOrNull",
    "webhookWithUsedTag",
    "openObjectInQuery",
    "formAfterOtherBody",
  ],
  settings: {
    listInPatch: "give spring -p containerDefaultToNull=true, or it reads an empty one whenever it is unset",
  },
};
