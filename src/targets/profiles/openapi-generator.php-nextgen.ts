import type { Profile } from "../profile.js";
import { WITHOUT_PROFILE } from "../profile.js";

export const profile: Profile = {
  ...WITHOUT_PROFILE,
  // It crashes on a list inside an `allOf`.
  options: { ...WITHOUT_PROFILE.options, unsetLists: false },
};
