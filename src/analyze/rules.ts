// The one place that decides whether a property is required, optional or never there, and why.

import { childrenOf, labelOf, type Node } from "../openapi/node.js";
import { byView, VIEWS, type View } from "../openapi/views.js";
import type { Absence, Settings } from "../options/options.js";
import { cached, lazy } from "../support/collections.js";
import { closure } from "../support/graph.js";
import { isAlternative, isNull } from "./composition.js";
import { annotatedIn, type Directive, explicitRule, isWholeBy } from "./explicit-rules.js";
import { FieldRules, OPTIONAL, REQUIRED } from "./field-rules.js";
import {
  type DeletingKey,
  deletingKeys,
  hasBothMarkers,
  type Marker,
  type Markers,
  markerFinder,
  NO_MARKERS,
  overlay,
  ownMarkers,
  placeOf,
} from "./markers.js";
import type { Matcher } from "./matches.js";
import { reach, type Structure } from "./reach.js";
import { CAUSES, isExplicit, type Rule } from "./reasons.js";
import type { Field, Shape } from "./shapes.js";

export function absenceIn(view: View, settings: Settings): Absence {
  return view === "read" ? settings.writeOnly : settings.readOnly;
}

function excludes(directives: readonly Directive[], markers: Markers, view: View): boolean {
  const explicit = explicitRule(directives, view);
  return explicit ? explicit.presence === "never" : deletingKeys(markers, view).length > 0;
}

/** Where a view starts: at a message's schema, or at one that `--unused` counts as used. */
export interface Start {
  schema: Node;
  view: View;
  isRequestBody: boolean;
}

const NO_DIRECTIVES: Directive[] = [];

export class Rules {
  readonly markersOf = markerFinder();
  private readonly decided = byView(() => new Map<Shape, FieldRules>());
  private readonly shared = lazy(() => this.findShared());
  private readonly widest = new Map<View, Set<Node>>();
  private readonly inParametersOrResponses = lazy(() =>
    this.widestReach(
      this.starts.filter(({ isRequestBody, view }) => !isRequestBody && view !== "read"),
      "create",
    ),
  );

  constructor(
    private readonly structure: Structure,
    private readonly starts: readonly Start[],
    private readonly isAffected: (node: Node) => boolean,
    private readonly settings: Settings,
    private readonly matcher: Matcher | undefined,
  ) {}

  of(shape: Shape, view: View): FieldRules {
    return cached(this.decided[view], shape, () => new FieldRules(shape, (field) => this.decide(field, shape, view)));
  }

  /** Whether a message other than a PATCH reaches a schema, or the one that it is written in. */
  isShared(schema: Node): boolean {
    if (this.settings.patch === "all" || this.shared().has(schema)) return true;
    return schema.role !== undefined && schema.role !== "definition" && this.isShared(schema.parent as Node);
  }

  /** Whether a message of a view leads to a schema. */
  reaches(view: View, schema: Node): boolean {
    const starts = (): Start[] => this.starts.filter((start) => start.view === view);
    return cached(this.widest, view, () => this.widestReach(starts(), view)).has(schema);
  }

  /** Whether a marker written on a branch of a choice, and not behind its `$ref`, excludes a view. */
  isMarkedOut(branch: Node, view: View): boolean {
    const markers = isAlternative(branch) ? this.markersOf(branch) : NO_MARKERS;
    if (markers === NO_MARKERS) return false;
    const own = ownMarkers(markers);
    return excludes([annotatedIn(own) ?? {}], own, view);
  }

  /** A branch that is marked out leaves its choice, as long as one other than null remains. */
  hasBranch(branch: Node, view: View): boolean {
    if (!this.isMarkedOut(branch, view) || absenceIn(view, this.settings) === "allow") return true;
    return childrenOf(branch.parent as Node, branch.keyword).every(
      (other) => isNull(other) || this.isMarkedOut(other, view),
    );
  }

  /** What a rule says about replacing a property's value whole, if any does. */
  isWhole(field: Field): boolean | undefined {
    return isWholeBy(this.directivesFor(field, this.fieldMarkers(field)));
  }

  fieldMarkers({ declarations }: Field): Markers {
    if (declarations.length === 1) return this.markersOf(declarations[0] as Node);
    let markers = NO_MARKERS;
    for (const declaration of declarations) markers = overlay(markers, this.markersOf(declaration));
    return markers;
  }

  /** What a rule for one place comes to. It beats every other source, but cannot take away a discriminator's tag. */
  inPlace(field: Field, shape: Shape, rule: Rule): Rule {
    return shape.discriminating.includes(field.name) ? this.asDiscriminating(field, shape, rule) : rule;
  }

  /** From the one that wins down: `fields`, `x-split`, `match`. */
  private directivesFor({ name, configured, declaredBy, declarations }: Field, markers: Markers): Directive[] {
    const annotated = markers === NO_MARKERS ? undefined : annotatedIn(markers);
    if (!annotated && configured.length === 0 && !this.matcher) return NO_DIRECTIVES;
    const matched = declaredBy.length > 0 ? (this.matcher?.(name, declarations) ?? []) : [];
    return [Object.assign({}, ...configured.toReversed()), annotated ?? {}, ...matched];
  }

  private decide(field: Field, shape: Shape, view: View): Rule {
    const rule = this.bySources(field, view, true);
    if (shape.discriminating.includes(field.name)) return this.asDiscriminating(field, shape, rule);
    const inBranches = field.declaredBy.length === 0 ? this.asDeletedInBranches(field, shape, view) : undefined;
    return inBranches ?? this.withinFamily(field, shape, view, rule);
  }

  /**
   * Asks the sources in the order of their rank. Whether a borrowed marker counts depends on what each view reaches, so
   * working that out passes `judgesBorrowed: false`, and learns only whether the field is sure to be deleted.
   */
  private bySources(field: Field, view: View, judgesBorrowed: boolean): Rule {
    const markers = this.fieldMarkers(field);
    const directives = this.directivesFor(field, markers);
    const explicit = directives === NO_DIRECTIVES ? undefined : explicitRule(directives, view);
    if (explicit) return explicit;
    if (markers === NO_MARKERS) return judgesBorrowed ? this.byLists(field, markers, view) : OPTIONAL;
    let ignored: DeletingKey | undefined;
    for (const key of deletingKeys(markers, view)) {
      const marker = markers[key] as Marker;
      if (!marker.isBorrowed || (judgesBorrowed && this.borrowedCounts(field, markers, key, view))) {
        return { presence: "never", cause: key, place: placeOf(marker, key) };
      }
      ignored = key;
    }
    const rule = judgesBorrowed ? this.byLists(field, markers, view) : OPTIONAL;
    const declaration = field.declarations[0];
    if (!declaration || (!ignored && !hasBothMarkers(markers))) return rule;
    const place = { container: declaration.value };
    if (!ignored) {
      const message = `${labelOf(declaration)} is both readOnly and writeOnly, so neither counts.`;
      return { ...rule, diagnostic: { code: "both-markers", message, place } };
    }
    const marker = markers[ignored] as Marker;
    const message = `${labelOf(declaration)} stays: the ${ignored} that it borrows from ${labelOf(marker.node)} would delete it from every view that has it.`;
    const kept: Rule =
      rule.cause === "written" ? { ...rule, cause: "borrowed", place: placeOf(marker, ignored) } : rule;
    return { ...kept, diagnostic: { code: "borrowed-marker", message, place } };
  }

  private byLists({ requiredBy, declaredBy }: Field, markers: Markers, view: View): Rule {
    const requirer = requiredBy[0];
    if (requirer) {
      const isPartial = view === "patch" && requiredBy.every((each) => this.isShared(each));
      return isPartial
        ? { presence: "optional", cause: "partial", place: { container: requirer.value, key: "required" } }
        : REQUIRED;
    }
    const holder = declaredBy[0];
    const { outputRequired } = this.settings;
    if (view !== "read" || !holder || outputRequired === "as-written") return OPTIONAL;
    if (outputRequired === "all") {
      return { presence: "required", cause: "output-required", place: { container: holder.value, key: "properties" } };
    }
    return markers.default
      ? { presence: "required", cause: "output-required", place: placeOf(markers.default, "default") }
      : OPTIONAL;
  }

  /**
   * Whether a marker behind a `$ref` deletes the property. Authors reuse a read-only `State` in a filter without a
   * thought for its marker, so it does not if the property is needed here and no other view would have it.
   */
  private borrowedCounts(field: Field, markers: Markers, key: DeletingKey, view: View): boolean {
    const declaredBy = field.declarations
      .filter((each) => this.markersOf(each)[key])
      .map((each) => each.parent as Node);
    const mayDelete = absenceIn(view, this.settings) !== "allow";
    const isNeeded =
      field.requiredBy.length > 0 ||
      (mayDelete && (view === "read" || declaredBy.some((each) => this.inParametersOrResponses().has(each))));
    if (!isNeeded) return true;
    const keeping = VIEWS.filter((other) => !excludes(this.directivesFor(field, markers), markers, other));
    return keeping.some((other) => declaredBy.some((holder) => this.reaches(other, holder)));
  }

  private asDiscriminating(field: Field, shape: Shape, rule: Rule): Rule {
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

  /** An enclosing `required` lets go of a property that every branch declaring it has deleted. */
  private asDeletedInBranches({ name }: Field, shape: Shape, view: View): Rule | undefined {
    if (shape.branches.length === 0) return undefined;
    const { shapes } = this.structure;
    const isDeclared = (inner: Shape): boolean => (inner.fields.get(name)?.declaredBy.length ?? 0) > 0;
    const reached = closure([shape], (inner) =>
      isDeclared(inner)
        ? []
        : inner.branches.filter((branch) => this.hasBranch(branch, view)).map((branch) => shapes.of(branch)),
    );
    const rules = [...reached].filter(isDeclared).map((inner) => {
      const rule = this.bySources(inner.fields.get(name) as Field, view, true);
      return inner.discriminating.includes(name) ? OPTIONAL : rule;
    });
    return rules.every(({ presence }) => presence === "never") ? rules[0] : undefined;
  }

  /** A family's parent is never copied, so a child cannot take away what it has. */
  private withinFamily(field: Field, shape: Shape, view: View, rule: Rule): Rule {
    if (rule.presence === "required" || shape.familyParents.length === 0) return rule;
    for (const { shape: parent, head } of shape.familyParents) {
      const inherited = parent.fields.get(field.name);
      if (!inherited || inherited.declaredBy.length + inherited.requiredBy.length === 0) continue;
      const { presence } = this.of(parent, view).get(field.name) as Rule;
      if (presence === "never" || presence === rule.presence) continue;
      const subject = field.declarations[0];
      const message = `${subject ? labelOf(subject) : field.name} stays as it is inherited: ${labelOf(head)} has a discriminator, so its heirs cannot change what it has.`;
      const place = { container: head.value, key: "discriminator" };
      const isRequired = presence === "required" || this.byLists(field, NO_MARKERS, view).presence === "required";
      const diagnostic = {
        code: "family-property",
        message,
        place: subject ? { container: subject.value } : place,
      } as const;
      return { presence: isRequired ? "required" : "optional", cause: "family", place, diagnostic };
    }
    return rule;
  }

  private findShared(): Set<Node> {
    const shared = new Set<Node>();
    for (const view of VIEWS.filter((each) => each !== "patch")) {
      const starts = this.starts.filter((start) => start.view === view).map(({ schema }) => schema);
      const isAllowed = absenceIn(view, this.settings) === "allow";
      const has = ({ name }: Field, shape: Shape): boolean =>
        isAllowed || this.of(shape, view).get(name)?.presence !== "never";
      for (const node of this.reach(starts, view, has)) shared.add(node);
    }
    return shared;
  }

  /** What messages would reach if no borrowed marker deleted anything. */
  private widestReach(from: readonly Start[], view: View): Set<Node> {
    const starts = from.map(({ schema }) => schema);
    const has = (field: Field): boolean => this.bySources(field, view, false).presence !== "never";
    return this.reach(starts, view, has);
  }

  private reach(starts: Node[], view: View, has: (field: Field, shape: Shape) => boolean): Set<Node> {
    return reach(this.structure, starts, this.isAffected, has, (branch) => this.hasBranch(branch, view));
  }
}
