import type { Profile } from "../profile.js";
import { FOR_A_GENERATOR, familyUnionsFor, upgradeFor } from "../profile.js";

export const profile: Profile = {
  options: FOR_A_GENERATOR,
  settings: {
    swagger: upgradeFor("ogen"),
    parentAsValue: familyUnionsFor("ogen"),
    mergePatch: "map it to application/json in ogen's content_type_aliases",
  },
};
