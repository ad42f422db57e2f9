import type { Profile } from "../profile.js";
import { FOR_OPENAPI_GENERATOR, familyUnionsFor, lookupFor } from "../profile.js";

export const profile: Profile = {
  // Where a parent is named, it drops the fields of a child.
  options: { ...FOR_OPENAPI_GENERATOR, unionsForFamilies: ["split"] },
  repairs: [
    "emptiedClass",
    "argumentName",
    "markerInRequest",
    "pointerIntoSchema",
    "usedInternalSchema",
    "onlyNullType",
    "defaultWithoutType",
    "enumDescriptionsMap",
    "constantsWithoutType",
    "constantNames",
    "anythingOrNull",
    "webhookWithUsedTag",
    "familyUnionAsOneOf",
  ],
  settings: { parentAsValue: familyUnionsFor("go"), lookalikeBranches: lookupFor("go") },
};
