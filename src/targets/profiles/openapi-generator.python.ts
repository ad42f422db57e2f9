import type { Profile } from "../profile.js";
import { FOR_EVERY_CLIENT, FOR_OPENAPI_GENERATOR, lookupFor, names } from "../profile.js";

export const profile: Profile = {
  // `from_dict` sends null for each nullable property that is not set, which a merge patch would remove.
  options: { ...FOR_OPENAPI_GENERATOR, liftDefaults: false, nullRemoves: false },
  repairs: [
    ...FOR_EVERY_CLIENT,
    "pointerIntoSchema",
    "usedInternalSchema",
    "sameClassName",
    "onlyNullType",
    "enumDescriptionsMap",
    "enumOfNull",
    "constantNames",
    "allOfBesideOneOf",
    "webhookWithUsedTag",
  ],
  settings: { lookalikeBranches: lookupFor("python") },
  limits: {
    mergePatch: "python sends null only from additional_properties, as in patch.additional_properties['memo'] = None",
    nullInPatch: "python's from_dict sends that null unasked",
  },
  reservedNames: names(`
    And As Assert Async Await Base64 Break Class Continue Date Def Del Elif Else Except Exec False Field Finally Float
    For From Global If Import In Is Json Lambda None Nonlocal Not Or Pass Print Property Raise Return Schema Self True
    Try While With Yield
  `),
};
