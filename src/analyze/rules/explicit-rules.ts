// The rules that an author has written out, in the document or in the config file.

import { asObject, type JsonObject, own } from "../../json/value.js";
import { nodesWith, type Tree } from "../../openapi/tree.js";
import { type FieldRule, type Presence, presenceKeyIn, VIEWS, type View } from "../../openapi/views.js";
import type { Settings } from "../../options/options.js";
import { type Markers, placeOf } from "../../schema/index.js";
import type { Cause, Rule } from "./reasons.js";

/** What one source says about a property, view by view. */
export type Directive = Partial<Record<View, Rule>> & { whole?: boolean };

/** `ruleOwner` is given for a rule that applies in one place only. */
export function directiveOf(rule: FieldRule, cause: Cause, ruleOwner?: string): Directive {
  const directive: Directive = rule.whole === undefined ? {} : { whole: rule.whole };
  for (const view of VIEWS) {
    const key = presenceKeyIn(rule, view);
    if (key)
      directive[view] = {
        presence: rule[key] as Presence,
        cause,
        ruleOwner,
        namesPatch: key === "patch",
        place: { container: rule as JsonObject, key },
      };
  }
  return directive;
}

/** What `x-split` says, on the property or behind its `$ref`. */
export function annotatedIn(markers: Markers): Directive | undefined {
  if (!(markers.read ?? markers.create ?? markers.update ?? markers.patch ?? markers.whole)) return undefined;
  const directive: Directive = { whole: markers.whole?.value as boolean | undefined };
  for (const view of VIEWS) {
    const marker = markers[view];
    if (!marker) continue;
    const namesPatch = view === "patch" && own(marker.node.value["x-split"], view) !== undefined;
    directive[view] = {
      presence: marker.value as Presence,
      cause: "x-split",
      namesPatch,
      place: placeOf(marker, "x-split"),
    };
  }
  return directive;
}

/**
 * The first directive with a rule for the view wins. `patch` inherits `never` from `update`, and nothing else. In a
 * value that a PATCH replaces whole, the view is `update`, but a rule that names `patch` applies too.
 */
export function explicitRule(directives: readonly Directive[], view: View, isWholeInPatch = false): Rule | undefined {
  let update: Rule | undefined;
  for (const directive of directives) {
    if (isWholeInPatch && directive.patch?.namesPatch) return directive.patch;
    update ??= directive.update;
    const rule = directive[view] ?? (view === "patch" && update?.presence === "never" ? update : undefined);
    if (rule) return rule;
  }
  return undefined;
}

/** Whether the document or the config file has a rule that names `patch`. */
export function hasPatchRules(tree: Tree, { fields, match }: Settings): boolean {
  const annotations = nodesWith(tree, "x-split").map(({ value }) => asObject(value["x-split"]));
  return [...annotations, ...Object.values(fields), ...match.map(({ rule }) => rule)].some(({ patch }) => patch);
}

export function isWholeBy(directives: readonly Directive[]): boolean | undefined {
  return directives.find(({ whole }) => whole !== undefined)?.whole;
}
