import type { Profile } from "../profile.js";
import { FOR_OPENAPI_GENERATOR } from "../profile.js";
import { profile as java } from "./openapi-generator.java.js";

export const profile: Profile = {
  // Jackson refuses a property that it does not know, such as an `id` that a client echoes.
  options: { ...FOR_OPENAPI_GENERATOR, readOnly: "allow", unsetLists: true, pinsAsNot: true },
  repairs: ["argumentName", "unsetCollection"],
  reservedNames: java.reservedNames,
};
