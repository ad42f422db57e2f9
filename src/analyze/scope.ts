// An object as one view has it: its shape, its rules, and what the object around a branch has decided already.
import { isMergePatch } from "../openapi/media-types.js";
import type { Part } from "../openapi/tree.js";
import { isPatch, MODES, type Mode, type View, viewOf } from "../openapi/views.js";
import type { Absence, Settings } from "../options/options.js";
import { cached } from "../support/collections.js";
import { closure } from "../support/graph.js";
import { ANYWHERE, BodyPosition } from "./body-position.js";
import type { Clashes } from "./clashes.js";
import { basesOf, namedThrough, partsOf } from "./composition.js";
import { type Domain, domainFinder, intersection } from "./domains.js";
import { isPartialInJsonApi, isWholeInJsonApi, jsonApiRule } from "./json-api.js";
import type { Site } from "./messages.js";
import type { Rule } from "./reasons.js";
import { absenceIn, type Rules } from "./rules.js";
import type { Field, Shape, Shapes } from "./shapes.js";

/** What an object passes down to its branches. */
interface Enclosing {
  /** The properties that the view does not have. */
  absent: ReadonlyMap<string, Rule>;
  /** The properties that a merge patch may not remove. */
  mandatory: ReadonlySet<string>;
  key: string;
}

const NOTHING: Enclosing = { absent: new Map(), mandatory: new Set(), key: "" };

/** Makes scopes, one for each shape, mode, position and enclosing object. */
export class Scopes {
  readonly domainOf: (schema: Part) => Domain = domainFinder();
  private readonly plain = new Map(MODES.map((mode) => [mode, new Map<Shape, Scope>()]));
  private readonly enclosed = new Map<string, Scope>();
  private count = 0;

  constructor(
    readonly shapes: Shapes,
    readonly rules: Rules,
    readonly settings: Settings,
    readonly kept: ReadonlySet<Part>,
    readonly clashes: Clashes,
  ) {}

  of(schema: Part, mode: Mode): Scope {
    return this.get(this.shapes.of(schema), mode);
  }

  /** The scope of a message's schema. `isBulk` says that a PATCH merges into its items, if it is an array. */
  ofMessage(schema: Part, site: Site): { scope: Scope; isBulk: boolean } {
    const shape = this.shapes.of(schema);
    const mode = isPatch(site.mode) && this.clashes.makeWhole(shape) ? "update" : site.mode;
    const scope = this.get(shape, mode, this.positionFor(schema, BodyPosition.ofBody(site)));
    const hasItems = ({ contents }: Shape): boolean => contents.some(({ role }) => role === "item");
    const shapes = (): Shape[] => [...closure([shape], ({ branches }) => branches.map((each) => this.shapes.of(each)))];
    // A merge patch that is an array replaces its target (RFC 7396, section 2).
    const replaces = site.mode === "mergePatch" && site.mediaTypes.every(isMergePatch) && shapes().some(hasItems);
    return { scope, isBulk: isPatch(mode) && !replaces };
  }

  get(shape: Shape, wanted: Mode, position = ANYWHERE, enclosing = NOTHING): Scope {
    const mode = position.jsonApi === "identifier" && isPatch(wanted) ? "update" : wanted;
    const make = (): Scope => new Scope(++this.count, this, shape, mode, position, enclosing);
    const key = position.key + enclosing.key;
    if (key === "") return cached(this.plain.get(mode) as Map<Shape, Scope>, shape, make);
    return cached(this.enclosed, `${shape.id} ${mode} ${key}`, make);
  }

  /** All in a shared schema is partial, so it need not be known which of its values is the resource. */
  positionFor(schema: Part, position: BodyPosition): BodyPosition {
    const isShared =
      position.tracksResource && [schema, ...namedThrough(schema)].some((part) => this.rules.isShared(part));
    return isShared ? position.withoutResource() : position;
  }

  /** What all the declarations of a property allow. */
  domainOfField({ fields }: Shape, name: string): Domain {
    return (fields.get(name)?.declarations ?? []).map(this.domainOf).reduce(intersection, {});
  }

  isArray(schema: Part): boolean {
    const types = this.domainOf(schema).types?.filter((type) => type !== "null");
    return types ? types.join() === "array" : this.shapes.of(schema).contents.some(({ role }) => role === "item");
  }
}

export class Scope {
  readonly view: View;
  readonly absence: Absence;
  private readonly rules: ReadonlyMap<string, Rule>;
  private passedDown: Enclosing | undefined;
  private wrapsOneValue: boolean | undefined;

  constructor(
    readonly id: number,
    private readonly scopes: Scopes,
    readonly shape: Shape,
    readonly mode: Mode,
    private readonly position: BodyPosition,
    private readonly enclosing: Enclosing,
  ) {
    this.view = viewOf(mode);
    this.absence = absenceIn(this.view, scopes.settings);
    this.rules = this.rulesIn(this.view);
  }

  /** Whether it is no branch of an object that has decided anything. */
  get isPlain(): boolean {
    return this.enclosing.key === "";
  }

  rule(name: string): Rule | undefined {
    if (this.isPlain || this.shape.discriminating.includes(name)) return this.rules.get(name);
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
    return field.listers.length > 0 || ["x-split", "fields", "output-required", "json-api"].includes(rule.cause);
  }

  /** Whether a PATCH need not carry all that this part asks for. */
  isPartial(part: Part): boolean {
    return isPatch(this.mode) && (isPartialInJsonApi(this.position.jsonApi) || this.scopes.rules.isShared(part));
  }

  /** Whether null removes a property or a map's value (RFC 7396). */
  isRemovable(child: Part): boolean {
    const holder = child.parent as Part;
    if (child.role === "mapValue") return this.mode === "mergePatch" && this.isPartial(holder);
    return child.role === "property" && this.removes(String(child.key), holder) && !this.isAbsent(String(child.key));
  }

  /** Whether a merge patch may send null for a member of this part, to remove it. */
  removes(name: string, part: Part): boolean {
    return this.mode === "mergePatch" && this.isPartial(part) && !this.isMandatory(name);
  }

  /** Whether the resource cannot be without a property, so that a merge patch may not remove it. */
  isMandatory(name: string): boolean {
    return this.forBranches().mandatory.has(name);
  }

  /** The scopes of its parents in a family, at any depth. */
  familyParents(): Scope[] {
    const parents = closure(this.shape.familyParents, ({ shape }) => shape.familyParents);
    return [...parents].map(({ shape }) => this.scopes.get(shape, this.mode, this.position));
  }

  /** Whether a rule says that a PATCH merges into a property's items, although it is an array. */
  mergesItems(child: Part): boolean {
    return isPatch(this.mode) && this.isWholeByRule(child) === false;
  }

  /** The scope of a property's value, an item or a map's value. `isBulk` says that items are patched one by one. */
  inner(child: Part, isBulk = false): Scope {
    const { shapes } = this.scopes;
    const field = this.fieldOf(child);
    const shape = field ? shapes.ofField(field, this.shape) : shapes.ofAll(this.companionsOf(child));
    const position = this.position.inner(child, shapes).holding(shape);
    if (!isPatch(this.mode)) return this.scopes.get(shape, this.mode, position);
    if (this.isWhole(child, shape, position, isBulk))
      return this.scopes.get(shape, "update", position.withoutResource());
    return this.scopes.get(shape, this.mode, this.scopes.positionFor(child, position));
  }

  /** Whether a property leaves a schema of this scope. It does not if a part that is kept as written declares it. */
  deletesFrom(schema: Part, name: string): boolean {
    const { kept, shapes } = this.scopes;
    const isKeptIn = (part: Part): boolean => kept.has(part) && shapes.of(part).fields.has(name);
    return this.isDeleted(name) && (kept.size === 0 || !partsOf(schema).some(isKeptIn));
  }

  /** The scope that a parent, or another member of the family, has here when nothing is imposed on it. */
  alone(schema: Part): Scope {
    const { scopes } = this;
    return scopes.get(scopes.shapes.of(schema), this.mode, scopes.positionFor(schema, this.position));
  }

  /** Whether a branch is left in the view. */
  has(branch: Part): boolean {
    return this.scopes.rules.hasBranch(branch, this.view);
  }

  get branches(): readonly Part[] {
    const { branches } = this.shape;
    return branches.length === 0 ? branches : branches.filter((branch) => this.has(branch));
  }

  /** Whether the view goes on into a schema. It does not enter one that is kept as written. */
  enters(schema: Part): boolean {
    const { kept } = this.scopes;
    return (
      kept.size === 0 ||
      ![...closure([schema], (part) => (part.value.properties === undefined ? basesOf(part) : []))].some((part) =>
        kept.has(part),
      )
    );
  }

  branch(branch: Part): Scope {
    const shape = this.scopes.shapes.of(branch);
    const position = this.shape.fields.size === 0 ? this.position.holding(shape) : this.position;
    return this.scopes.get(shape, this.mode, this.scopes.positionFor(branch, position), this.forBranches());
  }

  /** Whether two scopes would tell a branch the same. */
  enclosesLike(other: Scope): boolean {
    return this.forBranches().key === other.forBranches().key;
  }

  private rulesIn(view: View): ReadonlyMap<string, Rule> {
    const rules = this.scopes.rules.of(this.shape, view);
    const { jsonApi } = this.position;
    if (jsonApi === undefined) return rules;
    const { fields, discriminating } = this.shape;
    const adapted = (name: string, rule: Rule): Rule =>
      discriminating.includes(name) && rule.presence === "required"
        ? rule
        : jsonApiRule(jsonApi, fields.get(name) as Field, view, rule);
    return new Map([...rules].map(([name, rule]) => [name, adapted(name, rule)]));
  }

  private fieldOf(child: Part): Field | undefined {
    return child.role === "property" ? this.shape.fields.get(String(child.key)) : undefined;
  }

  /** The schemas that describe the same items or map values in the object's other parts. */
  private companionsOf(child: Part): readonly Part[] {
    const { contents } = this.shape;
    if (contents.length <= 1) return [child];
    return contents.filter(({ keyword, key }) => keyword === child.keyword && key === child.key);
  }

  private isWholeByRule(child: Part): boolean | undefined {
    const field = this.fieldOf(child);
    const { jsonApi } = this.position;
    return (field && this.scopes.rules.isWhole(field)) ?? (jsonApi && isWholeInJsonApi(jsonApi, child));
  }

  private isWhole(child: Part, shape: Shape, position: BodyPosition, isBulk: boolean): boolean {
    const chosen = this.isWholeByRule(child);
    if (chosen !== undefined) return chosen;
    if (child.role === "content" || (child.role === "item" && !isBulk)) return true;
    const field = this.fieldOf(child);
    if ((field?.declarations ?? [child]).some((schema) => this.scopes.isArray(schema))) return true;
    const isMergedInto =
      child.role === "item" ||
      this.isPartial(child.parent as Part) ||
      (field && (this.isEnvelope() || field.declarations.some((schema) => position.isResource(schema))));
    return !isMergedInto || this.scopes.clashes.makeWhole(shape);
  }

  /** An envelope has one property left, and requires it, as in `{ data: Pet }`. */
  private isEnvelope(): boolean {
    if (this.wrapsOneValue === undefined) {
      const left = [...this.shape.fields.values()].filter(
        ({ name, holders }) => holders.length > 0 && !this.isAbsent(name),
      );
      this.wrapsOneValue = left.length === 1 && left.every(({ name }) => this.isRequired(name));
    }
    return this.wrapsOneValue;
  }

  private forBranches(): Enclosing {
    if (this.passedDown) return this.passedDown;
    const absent = new Map(this.enclosing.absent);
    for (const [name, rule] of this.rules) if (rule.presence === "never") absent.set(name, rule);
    const mandatory = new Set(this.enclosing.mandatory);
    if (this.mode === "mergePatch") {
      const inUpdate = this.rulesIn("update");
      for (const [name, { presence }] of inUpdate) {
        if (presence === "required" || this.isRequired(name)) mandatory.add(name);
      }
      for (const name of this.shape.discriminating) mandatory.add(name);
    }
    const key =
      absent.size + mandatory.size === 0 ? "" : JSON.stringify([[...absent.keys()].sort(), [...mandatory].sort()]);
    this.passedDown = { absent, mandatory, key };
    return this.passedDown;
  }
}
