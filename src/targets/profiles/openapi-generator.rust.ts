import type { Profile } from "../profile.js";
import { FOR_EVERY_CLIENT, FOR_OPENAPI_GENERATOR, names } from "../profile.js";

export const profile: Profile = {
  // With a parent in its own mapping, the children lose their fields. A branch with an `enum` cannot be read.
  options: { ...FOR_OPENAPI_GENERATOR, liftDefaults: false, mapParents: "none", pinsAsNot: true },
  repairs: [
    ...FOR_EVERY_CLIENT,
    "pointerIntoSchema",
    "usedInternalSchema",
    "onlyNullType",
    "enumDescriptionsMap",
    "enumOfNull",
    "constantNames",
    "allOfBesideOneOf",
    "formatInBranch",
    "anythingOrNull",
    "webhookWithUsedTag",
    "enumInEachBranch",
  ],
  reservedNames: names("Self"),
};
