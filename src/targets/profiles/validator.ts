import type { Profile } from "../profile.js";

export const profile: Profile = {
  options: {
    readOnly: "forbid",
    writeOnly: "forbid",
    guardsAsProperties: true,
    pinDiscriminators: true,
    // express-openapi-validator applies one branch's `properties` to the next, and so would an `enum` among them.
    pinsAsNot: true,
    nullAsBranch: true,
  },
};
