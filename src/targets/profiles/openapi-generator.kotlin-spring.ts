import type { Profile } from "../profile.js";
import { WITHOUT_PROFILE } from "../profile.js";

export const profile: Profile = {
  ...WITHOUT_PROFILE,
  // A branch with an `enum` does not fit the interface of its `oneOf`.
  options: { ...WITHOUT_PROFILE.options, pinsAsNot: true },
};
