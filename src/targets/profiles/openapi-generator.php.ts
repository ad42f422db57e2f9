import type { Profile } from "../profile.js";
import { FOR_OPENAPI_GENERATOR, names } from "../profile.js";

export const profile: Profile = {
  // It merges the enums of all branches into the last one, and sends a child's class name as its discriminator value. What
  // stays unsplit still needs its markers.
  options: { ...FOR_OPENAPI_GENERATOR, pinsAsNot: true, keepFamilies: true, stripMarkers: false },
  repairs: ["emptiedClass", "argumentName", "enumDescriptionsMap", "webhookWithUsedTag"],
  reservedNames: names("Array Case Class Default Function Interface List Match Namespace Print Return Switch Trait"),
  limits: { familyInRequest: "it stays unsplit, since php would send a variant's name as the discriminator value" },
};
