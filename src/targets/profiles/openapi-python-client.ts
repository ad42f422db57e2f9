import type { Profile } from "../profile.js";
import { FOR_A_GENERATOR, familyUnionsFor, upgradeFor } from "../profile.js";

export const profile: Profile = {
  options: FOR_A_GENERATOR,
  repairs: ["sharedTitle"],
  settings: {
    swagger: upgradeFor("openapi-python-client"),
    parentAsValue: familyUnionsFor("openapi-python-client"),
    loneParent:
      "move them into the allOf, or openapi-python-client takes it for that parent; without a discriminator, --flatten helps too",
  },
};
