// What a view has taken away from a schema, and what the schema still demands. `overlap.ts` compares two of these.

import { filterMembers } from "../../json/edit.js";
import { canonical, isObject, type Json, own } from "../../json/value.js";
import { DEPENDENCIES, isAssertion } from "../../openapi/keywords.js";
import type { Node } from "../../openapi/node.js";
import { pinnedValuesIn } from "../../openapi/pin.js";
import { isGuard } from "../../openapi/prohibitions.js";
import { type Field, partsOf, possibleTypes } from "../../schema/index.js";
import { cached, lazy } from "../../support/collections.js";
import { leadsTo } from "../../support/graph.js";
import { withBranches } from "./payloads.js";
import type { SchemaContext, Scope } from "./scope.js";
import type { Scopes } from "./scopes.js";

/**
 * How a property has changed, from least to most: only something in its value has; it was optional and is now absent; or
 * it was required. In a partial object every property counts as the last, since a PATCH leaves out what the resource has.
 */
const CHANGES = ["inside", "deleted", "no longer required"] as const;
type Change = (typeof CHANGES)[number];

/** A branch, or a value inside one, in a view. */
export interface Loosening {
  types: string[] | undefined;
  /** A marker excludes the branch, and it stays only because of `allow`. */
  isTolerated: boolean;
  changes: ReadonlyMap<string, Change>;
  /** Whether it checks objects less strictly in some other way, such as through their map values. */
  loosensObjects: boolean;
  loosensArrays: boolean;
  /** What the input demanded of a property, as text to compare. `undefined` if that depends on a nested branch. */
  constraintOn(name: string): string | undefined;
  /** Whether the input had the property, or a keyword that could react to it. */
  couldTest(name: string): boolean;
  /** Whether its payloads may have the property in this view. A map's may have any. */
  declares(name: string): boolean;
  required: () => string[];
  /** For each required property with an `enum` or a `const`: its values. */
  listedValues: () => Map<string, Set<string>>;
  /** A property's value, if one schema describes it. */
  property(name: string): Loosening | undefined;
  /** The items, if one schema describes them all. */
  items(): Loosening | undefined;
}

/** The keywords that test several properties of an object together. */
const OF_THE_WHOLE = ["minProperties", "maxProperties", "not", "if", "enum", "const", ...DEPENDENCIES];
/** The keywords that test the properties which a schema does not declare. */
const OF_THE_REST = ["additionalProperties", "patternProperties", "unevaluatedProperties", "propertyNames"];

export class Loosenings {
  private readonly contexts = new Map<string, SchemaContext>();
  private readonly known = new Map<string, Loosening>();
  private readonly isLoosenedWithin = leadsTo(
    (value: SchemaContext) => this.within(value),
    ({ scope }) =>
      hasMarkedBranch(scope) ||
      [...scope.shape.fields.values()].some((field) => isLoosened(field, scope)) ||
      scope.shape.contents.some((child) => isLoosenedMap(child, scope)),
  );

  constructor(private readonly scopes: Scopes) {}

  ofBranch(branch: Node, outer: Scope, isBulk: boolean): Loosening {
    return this.describe(branch, outer.branch(branch), outer, isBulk);
  }

  /** The same object each time, so that a walk through recursive values ends. */
  private ofMember(schema: Node, holder: Scope, patchesItems: boolean): Loosening {
    const { scope, isBulk } = holder.member(schema, patchesItems);
    return cached(this.known, `${schema.id} ${scope.id} ${isBulk}`, () => this.describe(schema, scope, scope, isBulk));
  }

  /** `outer` is the object around a branch. For any other schema it is `scope`. */
  private describe(schema: Node, scope: Scope, outer: Scope, isBulk: boolean): Loosening {
    const [, ...below] = withBranches([scope]);
    const isEntered = scope.enters(schema);
    const entered = isEntered ? [scope, ...below] : [];
    const changes = this.changesIn(entered, outer);
    const loosensContent = (role: Node["role"]): boolean =>
      entered.some((here) =>
        here.shape.contents.some(
          (child) => child.role === role && (isLoosenedMap(child, here) || this.isLoosenedIn(here, child, isBulk)),
        ),
      );
    const parts = [schema, ...[scope, ...below].flatMap((here) => here.branches)].flatMap(partsOf);
    const isPinOrGuard = ({ value }: Node): boolean =>
      scope.shape.discriminating.some((name) => pinnedValuesIn(value, name)) ||
      isGuard(value.not, (name) => scope.shape.fields.has(name));
    const testsWhole = (node: Node): boolean =>
      OF_THE_WHOLE.some((keyword) => keyword in node.value && !(keyword === "not" && isPinOrGuard(node)));
    const loosensWhole = (node: Node): boolean =>
      isEntered && testsWhole(node) && (changes.size > 0 || scope.isPartial(node));
    const testsRest = lazy(() => parts.some(({ value }) => OF_THE_REST.some((keyword) => keyword in value)));
    const around = [outer, scope, ...below];
    const isMap = lazy(() => around.every(({ shape }) => shape.fields.size === 0) || parts.some(takesAnyName));
    const isKnownTo = (name: string, { shape }: Scope): boolean => shape.fields.has(name);
    const constraints = new Map<string, string | undefined>();
    const memberFor = ([only, ...more]: readonly Node[], patchesItems: boolean): Loosening | undefined =>
      only && more.length === 0 && isEntered ? this.ofMember(only, scope, patchesItems) : undefined;
    return {
      types: possibleTypes(this.scopes.domainOf(schema)),
      isTolerated:
        schema.role === "branch" && scope.absence === "allow" && scope.rules.sources.isMarkedOut(schema, scope.view),
      changes,
      loosensObjects: loosensContent("mapValue") || entered.some(hasMarkedBranch) || parts.some(loosensWhole),
      loosensArrays: loosensContent("item"),
      constraintOn: (name) => cached(constraints, name, () => constraintIn(name, schema, scope, outer, below)),
      couldTest: (name) =>
        isMap() || testsRest() || parts.some(testsWhole) || around.some((here) => isKnownTo(name, here)),
      declares: (name) =>
        isMap() || around.some((here) => isKnownTo(name, here) && !(isEntered && here.deletesFrom(schema, name))),
      required: lazy(() =>
        [...scope.shape.fields.keys()].filter((name) =>
          isEntered ? scope.isRequired(name) : wasRequired(name, scope),
        ),
      ),
      listedValues: lazy(() => this.listedValuesOf(scope, outer)),
      property: (name) => (isMap() ? undefined : memberFor(scope.shape.fields.get(name)?.declarations ?? [], false)),
      items: () =>
        below.length === 0 && scope.shape.contents.every(({ keyword, key }) => keyword === "items" && key === undefined)
          ? memberFor(scope.shape.contents, isBulk)
          : undefined,
    };
  }

  private changesIn(entered: Scope[], outer: Scope): Map<string, Change> {
    const changes = new Map<string, Change>();
    const add = (name: string, change: Change): void => {
      if (CHANGES.indexOf(change) >= CHANGES.indexOf(changes.get(name) ?? change)) changes.set(name, change);
    };
    const deletion = (name: string, here: Scope): Change =>
      wasRequired(name, here) || wasRequired(name, outer) ? "no longer required" : "deleted";
    for (const name of outer.shape.fields.keys()) if (outer.isAbsent(name)) add(name, deletion(name, outer));
    for (const here of entered) {
      for (const field of here.shape.fields.values()) {
        const { name, declarations } = field;
        const mayBeMissing = isLoosened(field, here) || (wasRequired(name, outer) && !here.isRequired(name));
        // If the outer object requires a property, payloads still have it. But a branch that deletes it stops checking it.
        if (here.isAbsent(name)) add(name, deletion(name, here));
        else if (mayBeMissing && !outer.isRequired(name)) add(name, "no longer required");
        else if (declarations.some((child) => this.isLoosenedIn(here, child, false))) add(name, "inside");
      }
    }
    return changes;
  }

  private listedValuesOf(scope: Scope, outer: Scope): Map<string, Set<string>> {
    const listedValues = new Map<string, Set<string>>();
    for (const name of scope.shape.fields.keys()) {
      const isRequired = scope.isRequired(name) || outer.isRequired(name);
      const values = isRequired ? this.scopes.domainOfField(scope.shape, name).values : undefined;
      if (values) listedValues.set(name, new Set(values.map(canonical)));
    }
    return listedValues;
  }

  private isLoosenedIn(scope: Scope, child: Node, isBulk: boolean): boolean {
    return this.inner(scope, child, isBulk).some(this.isLoosenedWithin);
  }

  private within({ scope, isBulk = false }: SchemaContext): SchemaContext[] {
    const { fields, contents } = scope.shape;
    const children = [...[...fields.values()].flatMap(({ declarations }) => declarations), ...contents];
    return [
      ...children.flatMap((child) => this.inner(scope, child, isBulk)),
      ...scope.branches
        .filter((branch) => scope.enters(branch))
        .map((branch) => this.context(scope.branch(branch), isBulk)),
    ];
  }

  private inner(scope: Scope, child: Node, isBulk: boolean): SchemaContext[] {
    const isScalar = child.children.length === 0 && !child.target && child.value.required === undefined;
    if (isScalar || !scope.enters(child)) return [];
    const member = scope.member(child, isBulk);
    return [this.context(member.scope, member.isBulk)];
  }

  private context(scope: Scope, isBulk: boolean): SchemaContext {
    return cached(this.contexts, `${scope.id} ${isBulk}`, () => ({ scope, isBulk }));
  }
}

/** A payload that matched two branches was invalid. It can become valid when a marker removes one of them. */
function hasMarkedBranch({ shape, view, rules }: Scope): boolean {
  return shape.branches.some((branch) => branch.keyword === "oneOf" && rules.sources.isMarkedOut(branch, view));
}

function takesAnyName({ value }: Node): boolean {
  return [value.additionalProperties, value.patternProperties, value.unevaluatedProperties].some(Boolean);
}

function wasRequired(name: string, scope: Scope): boolean {
  return (scope.shape.fields.get(name)?.requiredBy.length ?? 0) > 0;
}

/** Whether a payload may now lack a property. */
function isLoosened({ name, requiredBy, declaredBy }: Field, scope: Scope): boolean {
  if (scope.isRequired(name)) return false;
  return requiredBy.length > 0 || scope.isAbsent(name) || declaredBy.some((holder) => scope.isPartial(holder));
}

function isLoosenedMap(child: Node, scope: Scope): boolean {
  return child.role === "mapValue" && scope.isPartial(child.parent as Node);
}

function constraintIn(name: string, schema: Node, scope: Scope, outer: Scope, below: Scope[]): string | undefined {
  const isRequired = wasRequired(name, scope) || wasRequired(name, outer);
  const declarations = scope.shape.fields.get(name)?.declarations ?? [];
  const differsBelow = below.some(({ shape }) => {
    const field = shape.fields.get(name);
    return (
      field &&
      (field.declarations.some((each) => !declarations.includes(each)) || (field.requiredBy.length > 0 && !isRequired))
    );
  });
  if (differsBelow) return undefined;
  const assertions = partsOf(schema).flatMap(({ value }): Json[] => {
    const others = [
      value.patternProperties,
      value.additionalProperties,
      declarations.length > 0 ? true : value.unevaluatedProperties,
    ];
    const declared = own(value.properties, name);
    if (isObject(declared)) return [filterMembers(declared, isAssertion)];
    return declared === undefined ? others.filter((each) => each !== undefined) : [declared];
  });
  const texts = new Set(assertions.map(canonical).filter((text) => text !== "{}" && text !== "true"));
  return `${isRequired} ${[...texts].sort()}`;
}
