import type { Profile } from "../profile.js";
import { FOR_EVERY_CLIENT, FOR_OPENAPI_GENERATOR, names } from "../profile.js";

export const profile: Profile = {
  // It merges the enums of all branches into the last one. It follows a mapping only in a `oneOf`, and otherwise sends the name of a class.
  options: { ...FOR_OPENAPI_GENERATOR, pinsAsNot: true, keepFamilies: true, unionsForFamilies: ["split", "mapped"] },
  repairs: [
    ...FOR_EVERY_CLIENT,
    "pointerIntoSchema",
    "usedInternalSchema",
    "enumDescriptionsMap",
    "enumOfNull",
    "constantNames",
    "redeclaredAsOptional",
    "nestedOneOf",
    "anythingOrNull",
    "oneOfWrittenEmpty",
    "webhookWithUsedTag",
    "enumInEachBranch",
  ],
  limits: { renamedChild: "csharp sends the name of a class as its discriminator value" },
  reservedNames: names("Client Configuration Environment OperatingSystem TimeZone Version"),
};
