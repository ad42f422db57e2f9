// The rules that an author has spelt out: `fields`, then `x-split`. In each, `patch` inherits `never` from `update`.
import type { JsonObject } from "../json/value.js";
import type { FieldRule, Presence, View } from "../openapi/views.js";
import { type Markers, placeOf } from "./markers.js";
import type { Rule } from "./reasons.js";

export function explicitRule(entries: readonly FieldRule[], markers: Markers, view: View): Rule | undefined {
  const configured = (key: View): Rule | undefined => {
    const entry = entries.find((rule) => rule[key] !== undefined);
    return (
      entry && { presence: entry[key] as Presence, cause: "fields", place: { container: entry as JsonObject, key } }
    );
  };
  const annotated = (key: View): Rule | undefined => {
    const marker = markers[key];
    return marker && { presence: marker.value as Presence, cause: "x-split", place: placeOf(marker, "x-split") };
  };
  if (view !== "patch") return configured(view) ?? annotated(view);
  const ifNever = (rule: Rule | undefined): Rule | undefined => (rule?.presence === "never" ? rule : undefined);
  const update = configured("update");
  return configured("patch") ?? ifNever(update) ?? annotated("patch") ?? ifNever(update ?? annotated("update"));
}
