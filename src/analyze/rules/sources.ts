// What the author has said about a property or a branch: its markers, `x-split`, and the `fields` and `match` options.
// Nothing here depends on how the schema is used.

import { childrenOf, type Node } from "../../openapi/node.js";
import type { View } from "../../openapi/views.js";
import type { Absence, Settings } from "../../options/options.js";
import {
  type DeletingKey,
  deletingKeys,
  type Field,
  isNull,
  isUnionBranch,
  type Markers,
  markerFinder,
  NO_MARKERS,
  overlay,
  ownMarkers,
  type Shape,
} from "../../schema/index.js";
import type { ConfiguredFields } from "./configured-fields.js";
import { annotatedIn, type Directive, explicitRule, isWholeBy } from "./explicit-rules.js";
import type { Matcher } from "./matches.js";
import type { PlaceRule } from "./place-rules.js";
import type { Rule } from "./reasons.js";

const NO_DIRECTIVES: Directive[] = [];

export function absenceIn(view: View, settings: Settings): Absence {
  return view === "read" ? settings.writeOnly : settings.readOnly;
}

export class RuleSources {
  readonly markersOf = markerFinder();

  constructor(
    private readonly configured: ConfiguredFields,
    private readonly matcher: Matcher | undefined,
    private readonly settings: Settings,
    readonly isWholeInPatch = false,
  ) {}

  /** The same sources, for a value that a PATCH replaces whole. */
  wholeInPatch(): RuleSources {
    return new RuleSources(this.configured, this.matcher, this.settings, true);
  }

  fieldMarkers({ declarations }: Field): Markers {
    let markers = NO_MARKERS;
    for (const declaration of declarations) markers = overlay(markers, this.markersOf(declaration));
    return markers;
  }

  /** The rule that `fields`, `x-split` or `match` gives a field. It beats the markers. */
  explicitRuleOf(field: Field, view: View): Rule | undefined {
    return explicitRule(this.directivesFor(field), view, this.isWholeInPatch);
  }

  /** Whether a rule says that a PATCH replaces a property's value, if any rule speaks of that. */
  isWhole(field: Field): boolean | undefined {
    return isWholeBy(this.directivesFor(field));
  }

  /** The rules in `fields` whose longer paths start at an object. */
  pathsFrom({ pathStarts }: Shape): PlaceRule[] {
    return pathStarts.flatMap((schema) => this.configured.byPath.get(schema) ?? []);
  }

  /** Whether a field is out of a view if all its markers count. */
  mayExclude(field: Field, view: View): boolean {
    return excludes(this.explicitRuleOf(field, view), deletingKeys(this.fieldMarkers(field), view));
  }

  /** Whether a field is out of a view even if its borrowed markers do not count. */
  surelyExcludes(field: Field, view: View): boolean {
    const markers = this.fieldMarkers(field);
    const own = deletingKeys(markers, view).filter((key) => !markers[key]?.isBorrowed);
    return excludes(this.explicitRuleOf(field, view), own);
  }

  /** Whether a marker on a branch of a `oneOf` or `anyOf` excludes a view. One behind the branch's `$ref` does not. */
  isMarkedOut(branch: Node, view: View): boolean {
    const markers = isUnionBranch(branch) ? this.markersOf(branch) : NO_MARKERS;
    if (markers === NO_MARKERS) return false;
    const own = ownMarkers(markers);
    return excludes(explicitRule([annotatedIn(own) ?? {}], view, this.isWholeInPatch), deletingKeys(own, view));
  }

  /** A branch that is marked out is removed, as long as one other than null remains. */
  hasBranch(branch: Node, view: View): boolean {
    if (!this.isMarkedOut(branch, view) || absenceIn(view, this.settings) === "allow") return true;
    return childrenOf(branch.parent as Node, branch.keyword).every(
      (other) => isNull(other) || this.isMarkedOut(other, view),
    );
  }

  /** In order of precedence: `fields`, `x-split`, `match`. */
  private directivesFor(field: Field): Directive[] {
    const { name, configuredOn, declaredBy, declarations } = field;
    const annotated = annotatedIn(this.fieldMarkers(field));
    if (!annotated && configuredOn.length === 0 && !this.matcher) return NO_DIRECTIVES;
    const configured = configuredOn.map((schema) => this.configured.byProperty.get(schema)?.get(name));
    const matched = declaredBy.length > 0 ? (this.matcher?.(name, declarations) ?? []) : [];
    return [Object.assign({}, ...configured.reverse()), annotated ?? {}, ...matched];
  }
}

function excludes(explicit: Rule | undefined, deleting: readonly DeletingKey[]): boolean {
  return explicit ? explicit.presence === "never" : deleting.length > 0;
}
