import type { Profile } from "../profile.js";
import { FOR_OPENAPI_GENERATOR, familyUnionsFor } from "../profile.js";

export const profile: Profile = {
  options: FOR_OPENAPI_GENERATOR,
  repairs: [
    "emptiedClass",
    "argumentName",
    "pointerIntoSchema",
    "usedInternalSchema",
    "onlyNullType",
    "defaultWithoutType",
    "enumDescriptionsMap",
    "constantsWithoutType",
    "constantNames",
    "anythingOrNull",
    "webhookWithUsedTag",
  ],
  settings: {
    // The profile does not set it, since the type of each such value would change for the callers of an SDK.
    parentAsValue: familyUnionsFor("go"),
    discriminatedOneOf: "give go -p useOneOfDiscriminatorLookup=true, or it may not tell the branches apart",
  },
};
