import type { Profile } from "../profile.js";
import { FOR_OPENAPI_GENERATOR } from "../profile.js";

export const profile: Profile = {
  options: { ...FOR_OPENAPI_GENERATOR, unsetLists: true },
  // Not `emptiedClass`: Spring cannot write an object of a class without properties.
  repairs: [
    "argumentName",
    "unsetCollection",
    "pointerIntoSchema",
    "usedInternalSchema",
    "sameClassName",
    "listAmongTypesAsAny",
    "formatNamesType",
    "defaultWithoutType",
    "enumDescriptionsMap",
    "enumOfNull",
    "wordsInNumberEnum",
    "typeBesideEnum",
    "constantNames",
    "defaultThatChildChanges",
    "redeclaredWithEnum",
    "redeclaredAsOptional",
    "notesBesideBranch",
    "anythingOrNull",
    "webhookWithUsedTag",
    "openObjectInQuery",
    "formAfterOtherBody",
  ],
};
