// An object in one view: its shape, the rule of each field, and its position in a body.

import type { Node } from "../../openapi/node.js";
import type { View } from "../../openapi/views.js";
import type { Absence } from "../../options/options.js";
import { basesOf, type Field, fieldOf, isBareCollection, partsOf, SHAPELESS, type Shape } from "../../schema/index.js";
import { closure } from "../../support/graph.js";
import {
  absenceIn,
  asDiscriminating,
  directivesAt,
  explicitRule,
  FieldRules,
  isExplicit,
  type PlaceRule,
  type Rule,
  type Rules,
  rulesWithin,
} from "../rules/index.js";
import { type BodyPosition, holding, innerPosition, withoutResponses, withRules } from "./body-position.js";
import { type Enclosing, enclosingOf } from "./enclosing.js";
import { jsonApiRule } from "./json-api.js";
import { type Holder, isPartialSchema, mergesItems } from "./patch.js";
import type { Scopes } from "./scopes.js";

/** How a message uses a schema: the scope, and flags that depend on where the schema stands. */
export interface SchemaContext {
  scope: Scope;
  /** If it is an array, a PATCH merges into its items, as in a bulk PATCH. */
  isBulk?: boolean;
  /** It is the body of a PATCH, and `--non-empty-patch` is set. */
  isNonEmpty?: boolean;
  /** It is a property that loses its default: see `Scope.dropsDefault`. */
  dropsDefault?: boolean;
  /** It is an inline `allOf` member. New `required` entries go on the schema around it. */
  isMember?: boolean;
}

export class Scope implements Holder {
  readonly absence: Absence;
  readonly rules: Rules;
  private readonly fieldRules: FieldRules;
  /** The rules for one place whose paths lead to this object or start at it. */
  readonly placeRules: readonly PlaceRule[];
  private passedDown: Enclosing | undefined;

  constructor(
    readonly id: number,
    private readonly scopes: Scopes,
    readonly shape: Shape,
    readonly view: View,
    readonly position: BodyPosition,
    private readonly enclosing: Enclosing,
  ) {
    const { settings, paths } = scopes.inputs;
    this.rules = scopes.rulesAt(position);
    this.absence = absenceIn(view, settings);
    const startsPaths = paths && shape.pathStarts.length > 0;
    this.placeRules = startsPaths ? [...position.rules, ...this.rules.sources.pathsFrom(shape)] : position.rules;
    this.fieldRules = this.rulesIn(this.view);
  }

  get isMergePatch(): boolean {
    return this.position.isMergePatch;
  }

  /** The operation or schema whose rule for one place leads here, if there is one. */
  get ruleOwner(): string | undefined {
    return this.position.rules[0]?.ruleOwner;
  }

  /**
   * False for a branch that the object around it has changed, by deleting a property that the branch mentions, for
   * example.
   */
  get standsAlone(): boolean {
    return this.enclosing.key === "";
  }

  rule(name: string): Rule | undefined {
    if (this.standsAlone || this.shape.discriminating.includes(name)) return this.fieldRules.get(name);
    return this.enclosing.absent.get(name) ?? this.fieldRules.get(name);
  }

  isAbsent(name: string): boolean {
    return this.rule(name)?.presence === "never";
  }

  /** Whether the property leaves the schema. Under `allow` an absent one stays, as optional. */
  isDeleted(name: string): boolean {
    return this.absence !== "allow" && this.isAbsent(name);
  }

  isRequired(name: string): boolean {
    return this.rule(name)?.presence === "required";
  }

  /** Whether this field, as one `allOf` member has it, is required. That another member requires it is not enough. */
  asksFor(field: Field | undefined): boolean {
    const rule = field && this.rule(field.name);
    if (!field || rule?.presence !== "required") return false;
    return field.requiredBy.length > 0 || isExplicit(rule) || ["output-required", "json-api"].includes(rule.cause);
  }

  /** Whether one of the object's schemas loses its `required`, as a shared schema does in a PATCH. */
  isPartial(node: Node): boolean {
    return this.view === "patch" && isPartialSchema(node, this.position, this.rules);
  }

  /** Whether a value loses its default in a PATCH. A client would send it, and overwrite the stored value. */
  dropsDefault(value: Node): boolean {
    if (this.view !== "patch" && this.view !== "update") return false;
    const holder = value.parent as Node;
    // The default of a list's item or a map's value counts only where it is written, or a shared enum would split.
    const isProperty = value.role === "property";
    const hasDefault = isProperty ? this.rules.sources.markersOf(value).default : value.value.default;
    if (hasDefault !== undefined && this.scopes.hasFixedValue(value, this.shape)) return false;
    if (this.isPartial(holder) || this.position.underPatch) return isProperty || hasDefault !== undefined;
    const isForPatch = (): boolean =>
      this.view === "patch" ? this.rules.isOnlyInPatch(holder) : this.scopes.isWrittenForPatch(holder);
    return hasDefault !== undefined && isForPatch() && !this.scopes.inputs.patchSchemas.isSwitch(value);
  }

  /** Whether a property is a list or a map that a PATCH may leave out, and that cannot be null. A form's has no field. */
  mayLeaveOutCollection(property: Node): boolean {
    if (property.role !== "property" || (this.view !== "patch" && this.view !== "update")) return false;
    if (!isBareCollection(property, this.scopes.domainOf) || this.scopes.inputs.forms().has(property.parent as Node))
      return false;
    return (
      !this.isRequired(String(property.key)) &&
      !this.isRemovable(property) &&
      (this.view === "patch" || this.dropsDefault(property))
    );
  }

  /** Whether null removes a property or a map's value (RFC 7396). */
  isRemovable(child: Node): boolean {
    const holder = child.parent as Node;
    if (child.role === "mapValue") return this.isMergePatch && this.isPartial(holder);
    return child.role === "property" && this.removes(String(child.key), holder) && !this.isAbsent(String(child.key));
  }

  /** Whether a merge patch may send null for a property of one of the object's schemas. */
  removes(name: string, node: Node): boolean {
    return this.isMergePatch && this.isPartial(node) && !this.isMandatory(name);
  }

  /** Whether the stored resource needs a property, so that a merge patch may not remove it. */
  isMandatory(name: string): boolean {
    return this.forBranches().mandatory.has(name);
  }

  /** The scopes of its ancestors in a discriminator's hierarchy. */
  hierarchyParents(): Scope[] {
    const parents = closure(this.shape.hierarchyParents, ({ shape }) => shape.hierarchyParents);
    return [...parents].map(({ shape }) => this.scopes.get(shape, this.view, this.position));
  }

  /** The context of a property's value, an item or a map's value. `isBulk` says that a PATCH merges into items here. */
  member(schema: Node, isBulk = false): Required<Pick<SchemaContext, "scope" | "isBulk">> {
    const { scopes } = this;
    const { shapes } = scopes.inputs;
    const field = fieldOf(schema, this.shape);
    const shape = field ? shapes.ofField(field, this.shape) : shapes.ofAll(this.companionsOf(schema));
    const position = withRules(
      holding(innerPosition(this.position, schema), shape),
      rulesWithin(this.placeRules, schema),
    );
    if (this.view !== "patch")
      return { scope: scopes.get(shape, this.view, this.asWhole(schema, shape, position)), isBulk: false };
    const decision = scopes.inPatch({ shape, position, member: { schema, holder: this, isBulk } });
    const scope = decision.isWhole
      ? scopes.whole(shape, this.asWhole(schema, shape, withoutResponses(position)))
      : scopes.get(shape, "patch", scopes.positionFor(schema, position));
    return { scope, isBulk: mergesItems(decision) };
  }

  /** A whole value in a PATCH loses its defaults too, unless it is a shared schema in a list. */
  private asWhole(value: Node, shape: Shape, position: BodyPosition): BodyPosition {
    const { scopes, view } = this;
    const { underPatch, returned = [] } = this.position;
    if (view === "read" || view === "create" || shape === SHAPELESS || scopes.isSharedItem(value)) return position;
    if (view === "update" && !underPatch && !scopes.isWrittenForPatch(value.parent as Node)) return position;
    const { shapes } = scopes.inputs;
    const isHeldBy = (body: Node): boolean =>
      shapes
        .of(body)
        .fields.get(String(value.key))
        ?.declarations.some((each) => shapes.of(each) === shape) ?? false;
    if (!scopes.isArray(value) && (underPatch === "returned" || returned.some(isHeldBy)))
      return { ...position, underPatch: "returned" };
    return scopes.hasSharedDefaults(shape) ? { ...position, underPatch: "defaults" } : position;
  }

  /**
   * Whether a whole value's variant counts as a PATCH's. If markers split the schema anyway, and no other request sends it,
   * it stays the request's variant: a default alone must not rename the response's.
   */
  servesPatch(schema: Node): boolean {
    const { underPatch } = this.position;
    if (underPatch !== "defaults") return underPatch === "returned";
    const { reach } = this.rules;
    return reach.includes("create", schema) || reach.includes("update", schema) || !this.scopes.leadsToMarker(schema);
  }

  /** Like `member`, but returns only the scope. */
  inner(schema: Node, isBulk = false): Scope {
    return this.member(schema, isBulk).scope;
  }

  /** Whether a property is removed from a schema. It is not if a parent in `--keep` declares it. */
  deletesFrom(schema: Node, name: string): boolean {
    const { kept, shapes } = this.scopes.inputs;
    const isKeptIn = (node: Node): boolean => kept.has(node) && shapes.of(node).fields.has(name);
    return this.isDeleted(name) && (kept.size === 0 || !partsOf(schema).some(isKeptIn));
  }

  /**
   * The scope of a parent, or of another schema in the hierarchy, without the changes that this object would make to
   * it.
   */
  alone(schema: Node): Scope {
    const { scopes } = this;
    return scopes.get(scopes.inputs.shapes.of(schema), this.view, scopes.positionFor(schema, this.position));
  }

  /** Whether a branch is left in the view. */
  has(branch: Node): boolean {
    return this.rules.sources.hasBranch(branch, this.view);
  }

  get branches(): readonly Node[] {
    const { branches } = this.shape;
    return branches.length === 0 ? branches : branches.filter((branch) => this.has(branch));
  }

  /**
   * Whether the view applies inside a schema. It does not if the schema is in `--keep`, or only refers to one that is.
   */
  enters(schema: Node): boolean {
    const { kept } = this.scopes.inputs;
    return (
      kept.size === 0 ||
      ![...closure([schema], (node) => (node.value.properties === undefined ? basesOf(node) : []))].some((node) =>
        kept.has(node),
      )
    );
  }

  branch(branch: Node): Scope {
    const shape = this.scopes.inputs.shapes.of(branch);
    const outer = this.shape.fields.size === 0 ? holding(this.position, shape) : this.position;
    const position = withRules(outer, rulesWithin(this.placeRules, branch));
    const enclosing = this.scopes.enclosingFor(branch, this.forBranches());
    return this.scopes.get(shape, this.view, this.scopes.positionFor(branch, position), enclosing);
  }

  /** Whether two scopes pass the same decisions down to their branches. */
  enclosesLike(other: Scope): boolean {
    return this.forBranches().key === other.forBranches().key;
  }

  private rulesIn(view: View): FieldRules {
    const rules = this.rules.of(this.shape, view);
    const { jsonApi } = this.position;
    if (jsonApi === undefined && this.placeRules.length === 0) return rules;
    return new FieldRules(this.shape, (field) => {
      const placed = explicitRule(directivesAt(this.placeRules, field.name), view, this.rules.sources.isWholeInPatch);
      // A rule for a PATCH operation does not change what the `update` view requires.
      const isDiscriminating = this.shape.discriminating.includes(field.name);
      if (placed && (view === this.view || placed.cause === "fields")) {
        return isDiscriminating ? asDiscriminating(field, this.shape, placed) : placed;
      }
      const rule = rules.get(field.name) as Rule;
      return jsonApi === undefined || (isDiscriminating && rule.presence === "required")
        ? rule
        : jsonApiRule(jsonApi, field, view, rule);
    });
  }

  /** The schemas that describe the same items or map values in the object's other `allOf` members. */
  private companionsOf(child: Node): readonly Node[] {
    const { contents } = this.shape;
    if (contents.length <= 1) return [child];
    return contents.filter(({ keyword, key }) => keyword === child.keyword && key === child.key);
  }

  private forBranches(): Enclosing {
    if (this.passedDown) return this.passedDown;
    const absent = new Map(this.enclosing.absent);
    for (const name of this.fieldRules.namesThatAre("never")) absent.set(name, this.fieldRules.get(name) as Rule);
    const mandatory = new Set(this.enclosing.mandatory);
    if (this.isMergePatch) {
      for (const name of this.rulesIn("update").namesThatAre("required")) mandatory.add(name);
      for (const name of this.shape.fields.keys()) if (this.isRequired(name)) mandatory.add(name);
      for (const name of this.shape.discriminating) mandatory.add(name);
    }
    this.passedDown = enclosingOf(absent, mandatory);

    return this.passedDown;
  }
}

/** The context of a member or a branch, unless the view does not have it or does not enter it. */
export function contextIn(schema: Node, { scope, isBulk }: SchemaContext): SchemaContext | undefined {
  if (!scope.enters(schema)) return undefined;
  if (schema.role === "branch") return scope.has(schema) ? { scope: scope.branch(schema), isBulk } : undefined;
  return schema.role === "property" && scope.isDeleted(String(schema.key)) ? undefined : scope.member(schema, isBulk);
}
