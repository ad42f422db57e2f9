import type { Profile } from "../profile.js";
import { FOR_OPENAPI_GENERATOR } from "../profile.js";
import { profile as java } from "./openapi-generator.java.js";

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
  reservedNames: java.reservedNames?.filter((name) => name !== "File"),
};
