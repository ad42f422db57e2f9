import type { Profile } from "../profile.js";
import { WITHOUT_PROFILE } from "../profile.js";

export const profile: Profile = {
  ...WITHOUT_PROFILE,
  // It answers 400 to a property that it does not know, such as an `id` that a client echoes.
  options: { ...WITHOUT_PROFILE.options, readOnly: "allow" },
};
