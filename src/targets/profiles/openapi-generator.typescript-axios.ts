import type { Profile } from "../profile.js";
import { FOR_OPENAPI_GENERATOR } from "../profile.js";

export const profile: Profile = {
  options: FOR_OPENAPI_GENERATOR,
  repairs: [
    "emptiedClass",
    "argumentName",
    "markerInRequest",
    "pointerIntoSchema",
    "usedInternalSchema",
    "allOfAnnotations",
    "listAmongTypes",
    "onlyNullType",
    "formatNamesType",
    "enumDescriptionsMap",
    "enumOnArray",
    "constantNames",
    "redeclaredAsOptional",
    "oneOfWithoutMapping",
  ],
};
