import type { Profile } from "../profile.js";
import { FOR_OPENAPI_GENERATOR } from "../profile.js";

export const profile: Profile = {
  // Up to 7.21, a branch with an `enum` does not fit the interface of its `oneOf`.
  options: { ...FOR_OPENAPI_GENERATOR, unsetLists: true, pinsAsNot: true },
  // Not `emptiedClass`: Spring cannot write an object of a class without properties.
  repairs: [
    "argumentName",
    "markerInRequest",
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
