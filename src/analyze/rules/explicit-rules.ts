// The rules that an author has written out, in the document or in the config file.

import type { JsonObject } from "../../json/value.js";
import { type FieldRule, type Presence, presenceKeyIn, VIEWS, type View } from "../../openapi/views.js";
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
    if (marker)
      directive[view] = { presence: marker.value as Presence, cause: "x-split", place: placeOf(marker, "x-split") };
  }
  return directive;
}

/** The first directive with a rule for the view wins. `patch` inherits `never` from `update`, and nothing else. */
export function explicitRule(directives: readonly Directive[], view: View): Rule | undefined {
  let update: Rule | undefined;
  for (const directive of directives) {
    update ??= directive.update;
    const rule = directive[view] ?? (view === "patch" && update?.presence === "never" ? update : undefined);
    if (rule) return rule;
  }
  return undefined;
}

export function isWholeBy(directives: readonly Directive[]): boolean | undefined {
  return directives.find(({ whole }) => whole !== undefined)?.whole;
}
