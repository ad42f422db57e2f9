import type { Profile } from "../profile.js";
import { FOR_OPENAPI_GENERATOR, names } from "../profile.js";

export const profile: Profile = {
  options: FOR_OPENAPI_GENERATOR,
  repairs: [
    "emptiedClass",
    "argumentName",
    "pointerIntoSchema",
    "usedInternalSchema",
    "sameClassName",
    "onlyNullType",
    "enumDescriptionsMap",
    "enumOfNull",
    "constantNames",
    "allOfBesideOneOf",
    "webhookWithUsedTag",
  ],
  reservedNames: names("Class Date Field Import Json Print Property Return Schema Yield"),
  settings: {
    unlistedValues: "give python -p useOneOfDiscriminatorLookup=true, or it cannot tell the branches apart",
  },
  limits: { nullInPatch: "python's from_dict sends that null unasked" },
};
