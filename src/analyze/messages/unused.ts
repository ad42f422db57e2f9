// `--unused`: the named schemas that no operation reaches count as used in some views.

import { endsIn } from "../../openapi/names.js";
import type { Node } from "../../openapi/node.js";
import type { Tree } from "../../openapi/tree.js";
import type { View } from "../../openapi/views.js";
import { type Settings, SUFFIX_KEYS, type SuffixKey } from "../../options/options.js";
import { type Hierarchies, nextSchemas } from "../../schema/index.js";
import { distinct } from "../../support/collections.js";
import { closure } from "../../support/graph.js";
import type { Message } from "./messages.js";

/** Where a view starts: at a message's schema, or at one that `--unused` counts as used. */
export interface Start {
  schema: Node;
  view: View;
  isRequestBody: boolean;
}

/** The suffixes that a variant of each view may have. */
const SUFFIXES_OF: Record<View, SuffixKey[]> = {
  read: ["output"],
  create: ["input"],
  update: ["update", "input"],
  patch: ["patch", "mergePatch"],
};

/** Lists each unused schema with its views. `Pet-Input` gets only the input views, so a second run changes nothing. */
export function findUnused(
  tree: Tree,
  messages: readonly Message[],
  hierarchies: Hierarchies,
  settings: Settings,
): Start[] {
  const { unused, suffix, keep } = settings;
  if (unused.length === 0) return [];
  const reached = closure(
    messages.map(({ schema }) => schema),
    (schema) => nextSchemas(schema, hierarchies),
  );
  const views = distinct(unused.map((view) => (view === "patch" && settings.patch === "none" ? "update" : view)));
  return [...tree.schemas].flatMap(([name, schema]) => {
    // A list that an earlier run named after a PATCH's property gets its view from there.
    const isPatchList = schema.value.type === "array" && name.includes(`${suffix.patch}_`);
    if (reached.has(schema) || keep.includes(name) || isPatchList) return [];
    const ending = SUFFIX_KEYS.filter((key) => endsIn(name, suffix[key])).sort(
      (a, b) => suffix[b].length - suffix[a].length,
    )[0];
    const stem = ending ? name.slice(0, name.lastIndexOf(suffix[ending])) : name;
    const isServedBy = (key: SuffixKey): boolean => suffix[key] !== "" && tree.schemas.has(stem + suffix[key]);
    const isUsedIn = (view: View): boolean => {
      if (!ending) return !SUFFIXES_OF[view].some(isServedBy);
      return SUFFIXES_OF[view].includes(ending) && !(view === "update" && ending === "input" && isServedBy("update"));
    };
    return views.filter(isUsedIn).map((view) => ({ schema, view, isRequestBody: view !== "read" }));
  });
}
