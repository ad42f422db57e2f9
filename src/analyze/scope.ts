// An object as one view has it: its shape, its rules, and what the object around a branch has decided already.
import type { Part } from "../openapi/tree.js";
import { isPatch, MODES, type Mode, type View, viewOf } from "../openapi/views.js";
import type { Absence, Settings } from "../options/options.js";
import { cached } from "../support/collections.js";
import { closure } from "../support/graph.js";
import { basesOf } from "./composition.js";
import { type Domain, domainFinder } from "./domains.js";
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

/** Makes scopes, one for each shape, mode and enclosing object. */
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
  ) {}

  of(schema: Part, mode: Mode): Scope {
    return this.get(this.shapes.of(schema), mode);
  }

  get(shape: Shape, mode: Mode, enclosing = NOTHING): Scope {
    const make = (): Scope => new Scope(++this.count, this, shape, mode, enclosing);
    if (enclosing.key === "") return cached(this.plain.get(mode) as Map<Shape, Scope>, shape, make);
    return cached(this.enclosed, `${shape.id} ${mode} ${enclosing.key}`, make);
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
    private readonly enclosing: Enclosing,
  ) {
    this.view = viewOf(mode);
    this.absence = absenceIn(this.view, scopes.settings);
    this.rules = scopes.rules.of(shape, this.view);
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
    return field.listers.length > 0 || ["x-split", "fields", "output-required"].includes(rule.cause);
  }

  /** Whether a PATCH need not carry all that this part asks for. */
  isPartial(part: Part): boolean {
    return isPatch(this.mode) && this.scopes.rules.isShared(part);
  }

  /** Whether null removes a property or a map's value (RFC 7396). */
  isRemovable(child: Part): boolean {
    if (this.mode !== "mergePatch" || !this.isPartial(child.parent as Part)) return false;
    const name = String(child.key);
    return (
      child.role === "mapValue" ||
      (child.role === "property" && !this.isAbsent(name) && !this.forBranches().mandatory.has(name))
    );
  }

  /** Whether a rule says that a PATCH merges into a property's items, although it is an array. */
  mergesItems(child: Part): boolean {
    const field = this.fieldOf(child);
    return isPatch(this.mode) && field !== undefined && this.scopes.rules.isWhole(field) === false;
  }

  /** The scope of a property's value, an item or a map's value. `isBulk` says that items are patched one by one. */
  inner(child: Part, isBulk = false): Scope {
    const { shapes } = this.scopes;
    const field = this.fieldOf(child);
    const shape = field ? shapes.ofField(field, this.shape) : shapes.ofAll(this.companionsOf(child));
    return this.scopes.get(shape, isPatch(this.mode) && this.isWhole(child, field, isBulk) ? "update" : this.mode);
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
    return this.scopes.get(this.scopes.shapes.of(branch), this.mode, this.forBranches());
  }

  /** Whether two scopes would tell a branch the same. */
  enclosesLike(other: Scope): boolean {
    return this.forBranches().key === other.forBranches().key;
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

  private isWhole(child: Part, field: Field | undefined, isBulk: boolean): boolean {
    const chosen = field && this.scopes.rules.isWhole(field);
    if (chosen !== undefined) return chosen;
    if (child.role === "content" || (child.role === "item" && !isBulk)) return true;
    if ((field?.declarations ?? [child]).some((schema) => this.scopes.isArray(schema))) return true;
    return child.role !== "item" && !this.isPartial(child.parent as Part) && !(field && this.isEnvelope());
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
      const inUpdate = this.scopes.rules.of(this.shape, "update");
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
