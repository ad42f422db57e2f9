import type { Profile, Setting } from "../profile.js";
import { property, WITHOUT_PROFILE } from "../profile.js";

const sendsNull = (key: string): Setting => ({
  ...property("dart", key, true, "it sends null for all that is not set"),
  losesData: true,
});

export const profile: Profile = {
  ...WITHOUT_PROFILE,
  settings: { optionalProperty: sendsNull("useOptional"), patch: sendsNull("patchOnly") },
};
