// Puts the rules together in the order in which they depend on each other: what the author said -> what each view
// reaches -> the rules of read, create and update -> what is shared -> the rules of patch.

import type { Node } from "../../openapi/node.js";
import type { Tree } from "../../openapi/tree.js";
import type { View } from "../../openapi/views.js";
import type { Shape } from "../../schema/index.js";
import { lazy } from "../../support/collections.js";
import { hasPatchRules } from "./explicit-rules.js";
import type { FieldRules } from "./field-rules.js";
import type { Reach } from "./reach.js";
import { absenceIn, type RuleSources } from "./sources.js";
import { type RuleInputs, ViewRules } from "./view-rules.js";

export interface Rules {
  sources: RuleSources;
  reach: Reach;
  of(shape: Shape, view: View): FieldRules;
  /** Whether a message other than a PATCH reaches a schema, or the schema that it is written in. */
  isShared(schema: Node): boolean;
  /** The opposite, but `--patch all` and `x-split-partial` do not change the answer. */
  isOnlyInPatch(schema: Node): boolean;
}

/** Where a set is missing, as in the split without the rules for one place, the usual one applies. */
export interface RuleSets {
  usual: Rules;
  /** For the body of an operation that says `x-split-partial`: every schema counts as shared. */
  allPartial?: Rules;
  /** For a value that a PATCH replaces whole. It is missing unless some rule names `patch`. */
  wholeInPatch?: Rules;
}

export function ruleSetsFrom(inputs: RuleInputs, tree: Tree): RuleSets {
  const { sources, settings } = inputs;
  return {
    usual: rulesFrom(inputs),
    allPartial: rulesFrom({ ...inputs, settings: { ...settings, patch: "all" } }),
    wholeInPatch: hasPatchRules(tree, settings) ? rulesFrom({ ...inputs, sources: sources.wholeInPatch() }) : undefined,
  };
}

function rulesFrom(inputs: RuleInputs): Rules {
  const { sources, reach, settings } = inputs;
  const nonPatch = {
    read: new ViewRules("read", inputs),
    create: new ViewRules("create", inputs),
    update: new ViewRules("update", inputs),
  };

  const shared = lazy(() =>
    (["read", "create", "update"] as const).map((view) => {
      const keepsAll = absenceIn(view, settings) === "allow";
      return reach.ofView(
        view,
        ({ name }, shape) => keepsAll || nonPatch[view].of(shape).get(name)?.presence !== "never",
      );
    }),
  );
  const isOnlyInPatch = (schema: Node): boolean => {
    if (shared().some((reached) => reached.has(schema))) return false;
    return schema.role === undefined || schema.role === "definition" || isOnlyInPatch(schema.parent as Node);
  };
  const isShared = (schema: Node): boolean => settings.patch === "all" || !isOnlyInPatch(schema);

  const all = { ...nonPatch, patch: new ViewRules("patch", inputs, isShared) };
  return { sources, reach, isShared, isOnlyInPatch, of: (shape, view) => all[view].of(shape) };
}
