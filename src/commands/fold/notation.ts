// The simplest way to write in which views a property is required, optional or absent.

import { directiveOf, explicitRule } from "../../analyze/rules/index.js";
import { type FieldRule, type Presence, VIEWS, type View } from "../../openapi/views.js";
import { deletingKeys, type Marker, type Markers } from "../../schema/index.js";

/** Only the views that some member serves have an entry. */
export type Presences = Partial<Record<View, Presence>>;

export interface Notation {
  readOnly: boolean;
  writeOnly: boolean;
  /** Whether it stands in `required`. */
  isListed: boolean;
  /** What markers and `required` cannot say. */
  rule: FieldRule;
}

/**
 * `written` has the property's current markers. `listings` has the allowed values of `isListed`, the preferred one
 * first.
 */
export function plainestNotation(
  wanted: Presences,
  written: Markers,
  listings: boolean[],
  identifiesRow: boolean,
): Notation {
  const requests = VIEWS.filter((view) => view !== "read" && wanted[view] !== undefined);
  const readOnly = requests.every(
    (view) =>
      wanted[view] === "never" ||
      (identifiesRow && written.readOnly?.value === true && view !== "create" && wanted[view] === "optional"),
  );
  const writeOnly =
    !readOnly && (wanted.read === undefined ? written.writeOnly?.value === true : wanted.read === "never");
  const marker = (value: boolean): Marker => ({ value }) as Marker;
  const markers = {
    "x-ms-mutability": written["x-ms-mutability"],
    readOnly: marker(readOnly),
    writeOnly: marker(writeOnly),
  };
  const notations = listings.map((isListed) => ({
    readOnly,
    writeOnly,
    isListed,
    rule: ruleFor(wanted, markers, isListed, identifiesRow && readOnly),
  }));
  return notations.reduce((best, each) =>
    Object.keys(each.rule).length < Object.keys(best.rule).length ? each : best,
  );
}

function ruleFor(wanted: Presences, markers: Markers, isListed: boolean, isKeptInRows: boolean): FieldRule {
  const rule: FieldRule = {};
  for (const view of VIEWS) {
    const byLists = isListed && view !== "patch" ? "required" : "optional";
    const byMarkers = isKeptInRows && view !== "create" ? "optional" : "never";
    const given =
      explicitRule([directiveOf(rule, "x-split")], view)?.presence ??
      (deletingKeys(markers, view).length > 0 ? byMarkers : byLists);
    if (wanted[view] !== undefined && wanted[view] !== given) rule[view] = wanted[view];
  }
  const { create, update, patch, ...rest } = rule;
  return create !== undefined && create === update && update === patch ? { ...rest, request: create } : rule;
}
