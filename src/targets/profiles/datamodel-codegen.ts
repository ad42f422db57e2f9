import type { Profile } from "../profile.js";
import { FOR_A_GENERATOR, familyUnionsFor, upgradeFor } from "../profile.js";

export const profile: Profile = {
  options: FOR_A_GENERATOR,
  settings: {
    swagger: upgradeFor("datamodel-codegen"),
    parentAsValue: familyUnionsFor("datamodel-codegen", "read"),
    patch: "dump its model with exclude_unset=True, or it overwrites what you did not set",
  },
};
