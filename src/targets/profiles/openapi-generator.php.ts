import type { Profile } from "../profile.js";
import { FOR_EVERY_CLIENT, FOR_OPENAPI_GENERATOR, names } from "../profile.js";

export const profile: Profile = {
  // It merges the enums of all branches into the last one, and finds a child's class by the discriminator value.
  options: { ...FOR_OPENAPI_GENERATOR, pinsAsNot: true, unionsForFamilies: ["mapped"] },
  repairs: [
    ...FOR_EVERY_CLIENT,
    "enumDescriptionsMap",
    "webhookWithUsedTag",
    "enumInEachBranch",
    "classNameAsValue",
    "unionNameAsValue",
  ],
  limits: { renamedChild: "php sends the name of a class as its discriminator value, unless you set that property" },
  reservedNames: names(`
    Abstract And Array As Break Callable Case Catch Class Clone Const Continue Declare Default Die Do Echo Else Elseif
    Empty Enddeclare Endfor Endforeach Endif Endswitch Endwhile Eval Exit Extends Final Finally Fn For Foreach
    Formparams Function Global Goto Headerparams Httpbody If Implements Include Instanceof Insteadof Interface Isset
    List Match Namespace New Or Print Private Protected Public Queryparams Readonly Require Resourcepath Return Static
    Switch Throw Trait Try Unset Use Var While Xor Yield
  `),
};
