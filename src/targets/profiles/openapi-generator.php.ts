import type { Profile } from "../profile.js";
import { FOR_OPENAPI_GENERATOR, names } from "../profile.js";

export const profile: Profile = {
  // It merges the enums of all branches into the last one, and finds a child's class by the discriminator value.
  options: { ...FOR_OPENAPI_GENERATOR, pinsAsNot: true, unionsForFamilies: ["mapped"] },
  repairs: [
    "emptiedClass",
    "argumentName",
    "markerInRequest",
    "enumDescriptionsMap",
    "webhookWithUsedTag",
    "enumInEachBranch",
    "classNameAsValue",
    "unionNameAsValue",
  ],
  reservedNames: names("Array Case Class Default Function Interface List Match Namespace Print Return Switch Trait"),
  limits: { renamedChild: "php sends the name of a class as its discriminator value, unless you set that property" },
};
