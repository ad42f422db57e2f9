import type { Profile } from "../profile.js";
import { FOR_A_GENERATOR } from "../profile.js";

export const profile: Profile = {
  // It would narrow a parent's discriminator property to the parent's own value.
  options: { ...FOR_A_GENERATOR, mapParents: "none" },
  settings: {
    swaggerHierarchy:
      "give oas-split --target 3.0, or hey-api takes the variants' names for the discriminator's values",
  },
};
