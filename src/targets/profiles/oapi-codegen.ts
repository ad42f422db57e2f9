import type { Profile } from "../profile.js";
import { FOR_A_GENERATOR, familyUnionsFor, upgradeFor } from "../profile.js";

export const profile: Profile = {
  options: FOR_A_GENERATOR,
  settings: {
    swagger: upgradeFor("oapi-codegen"),
    parentAsValue: familyUnionsFor("oapi-codegen"),
    nullInPatch: {
      key: "nullable-type",
      value: true,
      words: "set nullable-type in oapi-codegen's output-options, or it cannot tell null from unset",
    },
  },
};
