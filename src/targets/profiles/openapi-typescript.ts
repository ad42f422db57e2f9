import type { Profile } from "../profile.js";
import { FOR_A_GENERATOR, upgradeFor } from "../profile.js";

export const profile: Profile = {
  options: FOR_A_GENERATOR,
  settings: { swagger: upgradeFor("openapi-typescript") },
};
