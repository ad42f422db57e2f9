// Decides whether a property is required, optional or absent in a view, and why. A scope can override that at one
// position in a body.

import { labelOf, type Node } from "../../openapi/node.js";
import { VIEWS, type View } from "../../openapi/views.js";
import type { Settings } from "../../options/options.js";
import {
  type DeletingKey,
  deletingKeys,
  type Field,
  hasBothMarkers,
  type Marker,
  type Markers,
  NO_MARKERS,
  placeOf,
  type Shape,
  type Shapes,
} from "../../schema/index.js";
import { cached } from "../../support/collections.js";
import { closure } from "../../support/graph.js";
import { FieldRules, OPTIONAL, REQUIRED } from "./field-rules.js";
import { isIdentifierName } from "./identifiers.js";
import type { Reach } from "./reach.js";
import { CAUSES, isExplicit, type Rule } from "./reasons.js";
import { absenceIn, type RuleSources } from "./sources.js";

/** What a view's rules are worked out from. */
export interface RuleInputs {
  shapes: Shapes;
  sources: RuleSources;
  reach: Reach;
  settings: Settings;
  /** Whether an object is a row of a list that a PUT or a PATCH sends. */
  isRow(shape: Shape): boolean;
}

export class ViewRules {
  private readonly byShape = new Map<Shape, FieldRules>();

  constructor(
    private readonly view: View,
    private readonly inputs: RuleInputs,
    /** Whether a schema's `required` list is dropped in this view, as a shared schema's is in a PATCH. */
    private readonly isPartial: (schema: Node) => boolean = () => false,
  ) {}

  of(shape: Shape): FieldRules {
    return cached(this.byShape, shape, () => new FieldRules(shape, (field) => this.decide(field, shape)));
  }

  private decide(field: Field, shape: Shape): Rule {
    const rule = this.bySources(field, shape);
    if (shape.discriminating.includes(field.name)) return asDiscriminating(field, shape, rule);
    const inBranches = field.declaredBy.length === 0 ? this.asDeletedInBranches(field, shape) : undefined;
    return inBranches ?? this.withinHierarchy(field, shape, rule);
  }

  /** An explicit rule beats the markers, and they beat the `required` lists. */
  private bySources(field: Field, shape: Shape): Rule {
    const { sources } = this.inputs;
    const explicit = sources.explicitRuleOf(field, this.view);
    if (explicit) return explicit;
    const markers = sources.fieldMarkers(field);
    const keys = deletingKeys(markers, this.view);
    const cause = keys.find((key) => !markers[key]?.isBorrowed || this.borrowedMarkerApplies(field, key));
    if (cause) {
      const place = placeOf(markers[cause] as Marker, cause);
      const identifies =
        cause === "readOnly" && this.view !== "create" && isIdentifierName(field.name) && this.inputs.isRow(shape);
      return identifies ? { presence: "optional", cause: "identifier", place } : { presence: "never", cause, place };
    }
    return withIgnoredMarkers(this.byLists(field, markers), field, markers, keys.at(-1));
  }

  private byLists({ requiredBy, declaredBy }: Field, markers: Markers): Rule {
    const requirer = requiredBy[0];
    if (requirer) {
      return requiredBy.every(this.isPartial)
        ? { presence: "optional", cause: "partial", place: { container: requirer.value, key: "required" } }
        : REQUIRED;
    }
    const holder = declaredBy[0];
    const { outputRequired } = this.inputs.settings;
    if (this.view !== "read" || !holder || outputRequired === "as-written") return OPTIONAL;
    if (outputRequired === "all") {
      return { presence: "required", cause: "output-required", place: { container: holder.value, key: "properties" } };
    }
    return markers.default
      ? { presence: "required", cause: "output-required", place: placeOf(markers.default, "default") }
      : OPTIONAL;
  }

  /**
   * Whether a marker behind a `$ref` deletes the property. A read-only `State` is often reused in a filter by mistake,
   * so the marker is ignored if it would delete the property from every view, and the property is required or is part
   * of a parameter or a response.
   */
  private borrowedMarkerApplies(field: Field, key: DeletingKey): boolean {
    const { sources, reach, settings } = this.inputs;
    const holders = field.declarations
      .filter((each) => sources.markersOf(each)[key])
      .map(({ parent }) => parent as Node);
    const absence = absenceIn(this.view, settings);
    // A validator that refused a secret in a response must go on refusing it.
    if (this.view === "read" && absence === "forbid" && field.requiredBy.length === 0) return true;
    const mayDelete = absence !== "allow";
    const isNeeded =
      field.requiredBy.length > 0 ||
      (mayDelete && (this.view === "read" || holders.some((holder) => reach.isSentOutsideBodies(holder))));
    if (!isNeeded) return true;
    const keeping = VIEWS.filter((view) => !sources.mayExclude(field, view));
    return keeping.some((view) => holders.some((holder) => reach.includes(view, holder)));
  }

  /** An object stops requiring a property that only its branches declare, if all of them have deleted it. */
  private asDeletedInBranches({ name }: Field, shape: Shape): Rule | undefined {
    if (shape.branches.length === 0) return undefined;
    const { shapes, sources } = this.inputs;
    const isDeclared = (inner: Shape): boolean => (inner.fields.get(name)?.declaredBy.length ?? 0) > 0;
    const reached = closure([shape], (inner) =>
      isDeclared(inner)
        ? []
        : inner.branches.filter((branch) => sources.hasBranch(branch, this.view)).map((branch) => shapes.of(branch)),
    );
    const rules = [...reached]
      .filter(isDeclared)
      .map((inner) =>
        inner.discriminating.includes(name) ? OPTIONAL : this.bySources(inner.fields.get(name) as Field, inner),
      );
    return rules.every(({ presence }) => presence === "never") ? rules[0] : undefined;
  }

  /** A parent in a discriminator's hierarchy is never copied, so a child cannot remove what it inherits. */
  private withinHierarchy(field: Field, shape: Shape, rule: Rule): Rule {
    if (rule.presence === "required") return rule;
    for (const { shape: parent, head } of shape.hierarchyParents) {
      const inherited = parent.fields.get(field.name);
      if (!inherited || inherited.declaredBy.length + inherited.requiredBy.length === 0) continue;
      const { presence } = this.of(parent).get(field.name) as Rule;
      if (presence === "never" || presence === rule.presence) continue;
      const subject = field.declarations[0];
      const message = `${subject ? labelOf(subject) : field.name} stays as it is inherited: ${labelOf(head)} has a discriminator, so its children cannot change its properties.`;
      const place = { container: head.value, key: "discriminator" };
      const isRequired = presence === "required" || this.byLists(field, NO_MARKERS).presence === "required";
      const diagnostic = {
        code: "family-property",
        message,
        place: subject ? { container: subject.value } : place,
      } as const;
      const isUnwanted = !isRequired && rule.presence === "never";
      return { presence: isRequired ? "required" : "optional", cause: "hierarchy", place, diagnostic, isUnwanted };
    }
    return rule;
  }
}

/** Adds the warning about a property that stays in spite of its markers. `borrowed` is a marker that did not count. */
function withIgnoredMarkers(rule: Rule, field: Field, markers: Markers, borrowed: DeletingKey | undefined): Rule {
  const declaration = field.declarations[0];
  if (!declaration || (!borrowed && !hasBothMarkers(markers))) return rule;
  const place = { container: declaration.value };
  if (!borrowed) {
    const message = `${labelOf(declaration)} is both readOnly and writeOnly, so neither counts.`;
    return { ...rule, diagnostic: { code: "both-markers", message, place } };
  }
  const marker = markers[borrowed] as Marker;
  const message = `${labelOf(declaration)} stays: the ${borrowed} on ${labelOf(marker.node)}, which it refers to, would remove it from every request or response that has it.`;
  const kept: Rule = rule.cause === "written" ? { ...rule, cause: "borrowed", place: placeOf(marker, borrowed) } : rule;
  return { ...kept, diagnostic: { code: "borrowed-marker", message, place } };
}

/** The discriminator property stays in every view, whatever its rule says. */
export function asDiscriminating(field: Field, shape: Shape, rule: Rule): Rule {
  const presence = field.requiredBy.length > 0 || rule.presence === "required" ? "required" : "optional";
  if (rule.presence === presence && rule.cause !== "borrowed") return rule;
  const [holder] = shape.discriminators;
  const place = holder ? { container: holder.value, key: "discriminator" } : rule.place;
  const overruled = rule.presence === "never" || isExplicit(rule);
  const [declaration] = field.declarations;
  if (!overruled || !rule.place) return { presence, cause: "discriminator", place };
  const message = `${declaration ? labelOf(declaration) : field.name} ${CAUSES[rule.cause].predicate}, but stays as it is in every view, since a discriminator names it.`;
  return { presence, cause: "discriminator", place, diagnostic: { code: "overruled", message, place: rule.place } };
}
