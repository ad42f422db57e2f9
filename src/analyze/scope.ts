import { LIMITS, LimitError } from "../limits.js";
import { isJsonApi, isMergePatch } from "../openapi/media-types.js";
import type { Node } from "../openapi/node.js";
import { byView, type View } from "../openapi/views.js";
import type { Absence, Settings } from "../options/options.js";
import { cached, distinct } from "../support/collections.js";
import { closure } from "../support/graph.js";
import {
  ANYWHERE,
  type BodyPosition,
  holding,
  innerPosition,
  isResource,
  keyOfPosition,
  withoutResponses,
  withResponses,
  withRules,
} from "./body-position.js";
import type { Clashes } from "./clashes.js";
import { basesOf, namedThrough, partsOf } from "./composition.js";
import { type Domain, domainFinder, intersection } from "./domains.js";
import { type Enclosing, enclosingFilter, enclosingOf, NOTHING_ENCLOSING } from "./enclosing.js";
import { explicitRule, isWholeBy } from "./explicit-rules.js";
import { FieldRules } from "./field-rules.js";
import { isPartialInJsonApi, isWholeInJsonApi, jsonApiRule } from "./json-api.js";
import { type MessageContext, returnedAround } from "./message-context.js";
import { readOperationRule } from "./operation-rules.js";
import { directivesAt, isMiss, type PathReader, type PlaceRule, rulesWithin } from "./place-rules.js";
import { isExplicit, type Rule } from "./reasons.js";
import { absenceIn, type Rules } from "./rules.js";
import type { Field, Shape, Shapes } from "./shapes.js";

/** How a message uses a schema: in which scope, and what the position asks of it besides. */
export interface SchemaContext {
  scope: Scope;
  /** If it is an array, a PATCH merges into its items, as in a bulk PATCH. */
  isBulk?: boolean;
  /** It is a PATCH's own body under `--non-empty-patch`. */
  isNonEmpty?: boolean;
  /** It is a property of a partial object, whose default a client would send. */
  dropsDefault?: boolean;
  /** It is an inline `allOf` member, for which the schema around it adds what must be required. */
  isMember?: boolean;
}

/** Makes scopes, one for each shape, view, position and enclosing object. */
export class Scopes {
  readonly domainOf: (schema: Node) => Domain = domainFinder();
  readonly narrowed = enclosingFilter();
  /** By their shapes, if nothing else tells them apart. */
  private readonly known = byView(() => new Map<Shape | string, Scope>());
  private readonly enclosingKeys = new Map<Node, Set<string>>();
  private count = 0;

  constructor(
    readonly shapes: Shapes,
    readonly rules: Rules,
    readonly settings: Settings,
    readonly kept: ReadonlySet<Node>,
    readonly clashes: Clashes,
    /** Without it, the rules for one place do not count. */
    readonly paths: PathReader | undefined,
  ) {}

  of(schema: Node, view: View, isMergePatch = false): Scope {
    return this.get(this.shapes.of(schema), view, isMergePatch ? { ...ANYWHERE, isMergePatch } : ANYWHERE);
  }

  ofMessage(schema: Node, { view, mediaTypes, patching, rules }: MessageContext): SchemaContext {
    const shape = this.shapes.of(schema);
    let position = mediaTypes.some(isJsonApi) ? { ...ANYWHERE, jsonApi: "document" as const } : ANYWHERE;
    if (rules.length > 0 && this.paths) {
      const read = rules.map((rule) => readOperationRule(rule, schema, this.paths as PathReader));
      position = withRules(
        position,
        read.filter((rule): rule is PlaceRule => !isMiss(rule)),
      );
    }
    if (view !== "patch") return { scope: this.get(shape, view, position) };
    const isNonEmpty = this.settings.nonEmptyPatch;
    if (mediaTypes.some(isMergePatch)) position = { ...position, isMergePatch: true };
    if (patching && !this.standsForShared(schema)) {
      const returned = returnedAround(patching);
      position = withResponses(position, distinct(returned.flatMap(namedThrough)), returned);
    }
    if (this.clashes.makeWhole(shape)) return { scope: this.get(shape, "update", position), isNonEmpty };
    // A merge patch that is an array replaces its target (RFC 7396, section 2).
    const replaces = position.isMergePatch && mediaTypes.every(isMergePatch) && this.mayHaveItems(shape);
    return { scope: this.get(shape, view, position), isBulk: !replaces, isNonEmpty };
  }

  private mayHaveItems(shape: Shape): boolean {
    const shapes = closure([shape], ({ branches }) => branches.map((branch) => this.shapes.of(branch)));
    return [...shapes].some(({ contents }) => contents.some(({ role }) => role === "item"));
  }

  get(shape: Shape, wanted: View, given: BodyPosition, enclosing = NOTHING_ENCLOSING): Scope {
    const view = given.jsonApi === "identifier" && wanted === "patch" ? "update" : wanted;
    const position = given.isMergePatch && view !== "patch" ? { ...given, isMergePatch: false } : given;
    const key = position === ANYWHERE && enclosing === NOTHING_ENCLOSING ? "" : keyOfPosition(position) + enclosing.key;
    const scopes = this.known[view];
    const identity = key === "" ? shape : `${shape.id} ${key}`;
    let scope = scopes.get(identity);
    if (!scope) {
      scope = new Scope(++this.count, this, shape, view, position, enclosing);
      scopes.set(identity, scope);
    }
    return scope;
  }

  /** Nested branches can each delete a property that the innermost mentions, which then needs a copy for each path. */
  countEnclosing(branch: Node, { key }: Enclosing): void {
    const keys = cached(this.enclosingKeys, branch, () => new Set()).add(key);
    if (keys.size > LIMITS.branchCopies.max) throw new LimitError("branchCopies", { container: branch.value });
  }

  /** All in a shared schema is partial, so it need not be known which of its values is the resource. */
  positionFor(schema: Node, position: BodyPosition): BodyPosition {
    return position.responses && this.standsForShared(schema) ? withoutResponses(position) : position;
  }

  private standsForShared(schema: Node): boolean {
    return this.rules.isShared(schema) || namedThrough(schema).some((named) => this.rules.isShared(named));
  }

  /** What all the declarations of a property allow. */
  domainOfField({ fields }: Shape, name: string): Domain {
    return (fields.get(name)?.declarations ?? []).map(this.domainOf).reduce(intersection, {});
  }

  isArray(schema: Node): boolean {
    const types = this.domainOf(schema).types?.filter((type) => type !== "null");
    return types ? types.join() === "array" : this.shapes.of(schema).contents.some(({ role }) => role === "item");
  }
}

export class Scope {
  readonly absence: Absence;
  private readonly rules: FieldRules;
  private readonly placeRules: readonly PlaceRule[];
  private passedDown: Enclosing | undefined;
  private wrapsOneValue: boolean | undefined;

  constructor(
    readonly id: number,
    private readonly scopes: Scopes,
    readonly shape: Shape,
    readonly view: View,
    private readonly position: BodyPosition,
    private readonly enclosing: Enclosing,
  ) {
    this.absence = absenceIn(this.view, scopes.settings);
    this.placeRules = shape.held.length > 0 && scopes.paths ? [...position.rules, ...shape.held] : position.rules;
    this.rules = this.rulesIn(this.view);
  }

  get isMergePatch(): boolean {
    return this.position.isMergePatch;
  }

  /** Whose rule for one place leads here, if any does. */
  get owner(): string | undefined {
    return this.position.rules[0]?.owner;
  }

  /** Whether it is no branch of an object that has decided anything. */
  get standsAlone(): boolean {
    return this.enclosing.key === "";
  }

  rule(name: string): Rule | undefined {
    if (this.standsAlone || this.shape.discriminating.includes(name)) return this.rules.get(name);
    return this.enclosing.absent.get(name) ?? this.rules.get(name);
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

  /** Whether the part that has this field must itself require it, and not just another part of the object. */
  asksFor(field: Field | undefined): boolean {
    const rule = field && this.rule(field.name);
    if (!field || rule?.presence !== "required") return false;
    return field.requiredBy.length > 0 || isExplicit(rule) || ["output-required", "json-api"].includes(rule.cause);
  }

  /** Whether a PATCH need not carry all that this part asks for. */
  isPartial(node: Node): boolean {
    return this.view === "patch" && (isPartialInJsonApi(this.position.jsonApi) || this.scopes.rules.isShared(node));
  }

  /** Whether null removes a property or a map's value (RFC 7396). */
  isRemovable(child: Node): boolean {
    const holder = child.parent as Node;
    if (child.role === "mapValue") return this.isMergePatch && this.isPartial(holder);
    return child.role === "property" && this.removes(String(child.key), holder) && !this.isAbsent(String(child.key));
  }

  /** Whether a merge patch may send null for a member of this part, to remove it. */
  removes(name: string, node: Node): boolean {
    return this.isMergePatch && this.isPartial(node) && !this.isMandatory(name);
  }

  /** Whether the resource cannot be without a property, so that a merge patch may not remove it. */
  isMandatory(name: string): boolean {
    return this.forBranches().mandatory.has(name);
  }

  /** The scopes of its parents in a family, at any depth. */
  familyParents(): Scope[] {
    const parents = closure(this.shape.familyParents, ({ shape }) => shape.familyParents);
    return [...parents].map(({ shape }) => this.scopes.get(shape, this.view, this.position));
  }

  /** Whether a rule says that a PATCH merges into a property's items, although it is an array. */
  mergesItems(child: Node): boolean {
    return this.view === "patch" && this.isWholeByRule(child) === false;
  }

  /** The scope of a property's value, an item or a map's value. `isBulk` says that items are patched one by one. */
  inner(child: Node, isBulk = false): Scope {
    const { shapes } = this.scopes;
    const field = this.fieldOf(child);
    const shape = field ? shapes.ofField(field, this.shape) : shapes.ofAll(this.companionsOf(child));
    const position = withRules(
      holding(innerPosition(this.position, child, shapes), shape),
      rulesWithin(this.placeRules, child),
    );
    if (this.view !== "patch") return this.scopes.get(shape, this.view, position);
    if (this.isWhole(child, shape, position, isBulk))
      return this.scopes.get(shape, "update", withoutResponses(position));
    return this.scopes.get(shape, this.view, this.scopes.positionFor(child, position));
  }

  /** Whether a property leaves a schema of this scope. It does not if a part that is kept as written declares it. */
  deletesFrom(schema: Node, name: string): boolean {
    const { kept, shapes } = this.scopes;
    const isKeptIn = (node: Node): boolean => kept.has(node) && shapes.of(node).fields.has(name);
    return this.isDeleted(name) && (kept.size === 0 || !partsOf(schema).some(isKeptIn));
  }

  /** The scope that a parent, or another member of the family, has here when nothing is imposed on it. */
  alone(schema: Node): Scope {
    const { scopes } = this;
    return scopes.get(scopes.shapes.of(schema), this.view, scopes.positionFor(schema, this.position));
  }

  /** Whether a branch is left in the view. */
  has(branch: Node): boolean {
    return this.scopes.rules.hasBranch(branch, this.view);
  }

  get branches(): readonly Node[] {
    const { branches } = this.shape;
    return branches.length === 0 ? branches : branches.filter((branch) => this.has(branch));
  }

  /** Whether the view goes on into a schema. It does not enter one that is kept as written. */
  enters(schema: Node): boolean {
    const { kept } = this.scopes;
    return (
      kept.size === 0 ||
      ![...closure([schema], (node) => (node.value.properties === undefined ? basesOf(node) : []))].some((node) =>
        kept.has(node),
      )
    );
  }

  branch(branch: Node): Scope {
    const shape = this.scopes.shapes.of(branch);
    const outer = this.shape.fields.size === 0 ? holding(this.position, shape) : this.position;
    const position = withRules(outer, rulesWithin(this.placeRules, branch));
    const enclosing = this.scopes.narrowed(this.forBranches(), branch);
    if (enclosing !== NOTHING_ENCLOSING) this.scopes.countEnclosing(branch, enclosing);
    return this.scopes.get(shape, this.view, this.scopes.positionFor(branch, position), enclosing);
  }

  /** Whether two scopes would tell a branch the same. */
  enclosesLike(other: Scope): boolean {
    return this.forBranches().key === other.forBranches().key;
  }

  private rulesIn(view: View): FieldRules {
    const rules = this.scopes.rules.of(this.shape, view);
    const { jsonApi } = this.position;
    if (jsonApi === undefined && this.placeRules.length === 0) return rules;
    return new FieldRules(this.shape, (field) => {
      const placed = explicitRule(directivesAt(this.placeRules, field.name), view);
      // A PATCH's own rule says nothing of what a PUT would require.
      if (placed && (view === this.view || placed.cause === "fields"))
        return this.scopes.rules.inPlace(field, this.shape, placed);
      const rule = rules.get(field.name) as Rule;
      const isRequiredTag = this.shape.discriminating.includes(field.name) && rule.presence === "required";
      return jsonApi === undefined || isRequiredTag ? rule : jsonApiRule(jsonApi, field, view, rule);
    });
  }

  private fieldOf(child: Node): Field | undefined {
    return child.role === "property" ? this.shape.fields.get(String(child.key)) : undefined;
  }

  /** The schemas that describe the same items or map values in the object's other parts. */
  private companionsOf(child: Node): readonly Node[] {
    const { contents } = this.shape;
    if (contents.length <= 1) return [child];
    return contents.filter(({ keyword, key }) => keyword === child.keyword && key === child.key);
  }

  private isWholeByRule(child: Node): boolean | undefined {
    const field = this.fieldOf(child);
    const { jsonApi } = this.position;
    const byRule = field && (isWholeBy(directivesAt(this.placeRules, field.name)) ?? this.scopes.rules.isWhole(field));
    return byRule ?? (jsonApi && isWholeInJsonApi(jsonApi, child));
  }

  private isWhole(child: Node, shape: Shape, position: BodyPosition, isBulk: boolean): boolean {
    const chosen = this.isWholeByRule(child);
    if (chosen !== undefined) return chosen;
    if (child.role === "content" || (child.role === "item" && !isBulk)) return true;
    const field = this.fieldOf(child);
    if ((field?.declarations ?? [child]).some((schema) => this.scopes.isArray(schema))) return true;
    const isMergedInto =
      child.role === "item" ||
      this.isPartial(child.parent as Node) ||
      (field && (this.isEnvelope() || field.declarations.some((schema) => isResource(schema, position))));
    return !isMergedInto || this.scopes.clashes.makeWhole(shape);
  }

  /** An envelope has one property left, and requires it, as in `{ data: Pet }`. */
  private isEnvelope(): boolean {
    if (this.wrapsOneValue === undefined) {
      const left = [...this.shape.fields.values()].filter(
        ({ name, declaredBy }) => declaredBy.length > 0 && !this.isAbsent(name),
      );
      this.wrapsOneValue = left.length === 1 && left.every(({ name }) => this.isRequired(name));
    }
    return this.wrapsOneValue;
  }

  private forBranches(): Enclosing {
    if (this.passedDown) return this.passedDown;
    const absent = new Map(this.enclosing.absent);
    for (const name of this.rules.namesThatAre("never")) absent.set(name, this.rules.get(name) as Rule);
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
