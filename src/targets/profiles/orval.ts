import type { Profile } from "../profile.js";
import { FOR_A_GENERATOR, familyUnionsFor } from "../profile.js";

export const profile: Profile = {
  // It would narrow a parent's discriminator property to the parent's own value.
  options: { ...FOR_A_GENERATOR, mapParents: "none" },
  settings: { parentAsValue: familyUnionsFor("orval") },
};
