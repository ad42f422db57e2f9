// What the split has decided about a schema, and `finish/` writes last. To all other steps these keys are annotations, so they
// tell variants apart and change nothing else.

import { edit } from "../json/edit.js";
import type { Json, JsonObject } from "../json/value.js";
import { asList } from "../json/value.js";
import { distinct } from "../support/collections.js";

/** The names of the properties that its guard rejects. */
export const FORBIDDEN = "\0forbidden";

/** It is a list or a map that must stay unset if a client does not set it. This is its place, to be added to its variant's name. */
export const UNSET = "\0unset";

export function withForbidden(schema: JsonObject, names: readonly Json[]): JsonObject {
  return names.length === 0
    ? schema
    : edit(schema, { [FORBIDDEN]: distinct([...asList(schema[FORBIDDEN]), ...names]) });
}
