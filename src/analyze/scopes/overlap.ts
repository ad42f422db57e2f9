// Whether a payload that matched one branch of a `oneOf` could match two in a view. That can happen if a branch accepts
// more than before, or if the payload lacks a property because it was deleted or the request is a PATCH.

import { filterMembers } from "../../json/edit.js";
import { canonical, isObject, type Json, own } from "../../json/value.js";
import { commonTypes, DEPENDENCIES, isAssertion } from "../../openapi/keywords.js";
import { childrenOf, type Node } from "../../openapi/node.js";
import { pinnedValuesIn } from "../../openapi/pin.js";
import { type Field, partsOf } from "../../schema/index.js";
import { cached, lazy } from "../../support/collections.js";
import { leadsTo } from "../../support/graph.js";
import { withBranches } from "./payloads.js";
import type { SchemaContext, Scope } from "./scope.js";
import type { Scopes } from "./scopes.js";

/** How a view has loosened a branch, and what the branch still demands. */
interface Branch {
  types: string[] | undefined;
  /** A marker excludes the branch, and it stays only because of `allow`. */
  isTolerated: boolean;
  /** The properties that a payload may now lack, or whose values are checked less strictly. */
  loosened: Set<string>;
  /** Whether it checks objects less strictly in some other way, such as through their map values. */
  loosensObjects: boolean;
  loosensArrays: boolean;
  /** What the input demanded of a property, as text to compare. `undefined` if that depends on a nested branch. */
  asked(name: string): string | undefined;
  /** For each required property with an `enum` or a `const`: its values. */
  listedValues: () => Map<string, Set<string>>;
}

/** The keywords that test several properties of an object together. */
const OF_THE_WHOLE = ["minProperties", "maxProperties", "not", "if", "enum", "const", ...DEPENDENCIES];

export class Overlap {
  private readonly values = new Map<string, SchemaContext>();
  private readonly isLoosenedWithin = leadsTo(
    (value: SchemaContext) => this.within(value),
    ({ scope }) =>
      this.hasMarkedBranch(scope) ||
      [...scope.shape.fields.values()].some((field) => isLoosened(field, scope)) ||
      scope.shape.contents.some((child) => isLoosenedMap(child, scope)),
  );

  constructor(private readonly scopes: Scopes) {}

  isPossible(union: Node, outer: Scope, isBulk: boolean, keyword = "oneOf"): boolean {
    const left = childrenOf(union, keyword).filter((branch) => outer.has(branch));
    if (left.length < 2) return false;
    const branches = left.map((branch) => lazy(() => this.describe(branch, outer, isBulk)));
    return branches.some(
      (one) => isChanged(one()) && branches.some((other) => one !== other && mayMeet(one(), other())),
    );
  }

  private describe(branch: Node, outer: Scope, isBulk: boolean): Branch {
    const { scopes } = this;
    const scope = outer.branch(branch);
    const [, ...below] = withBranches([scope]);
    const entered = scope.enters(branch) ? [scope, ...below] : [];
    const isLoosenedIn = (here: Scope, child: Node, patchesItems: boolean): boolean =>
      this.inner(here, child, patchesItems).some(this.isLoosenedWithin);

    const loosened = new Set([...outer.shape.fields.keys()].filter((name) => outer.isAbsent(name)));
    for (const here of entered) {
      for (const field of here.shape.fields.values()) {
        const isLifted = wasRequired(field.name, outer) && !here.isRequired(field.name);
        // If the outer object requires a property, payloads still have it. But a branch that deletes it stops checking it.
        const isLost =
          here.isAbsent(field.name) || ((isLoosened(field, here) || isLifted) && !outer.isRequired(field.name));
        if (isLost || field.declarations.some((child) => isLoosenedIn(here, child, false))) loosened.add(field.name);
      }
    }
    const loosensContent = (role: Node["role"]): boolean =>
      entered.some((here) =>
        here.shape.contents.some(
          (child) => child.role === role && (isLoosenedMap(child, here) || isLoosenedIn(here, child, isBulk)),
        ),
      );
    const parts = [branch, ...entered.flatMap((here) => here.branches)].flatMap(partsOf);
    const isPinned = ({ value }: Node): boolean =>
      scope.shape.discriminating.some((name) => pinnedValuesIn(value, name));
    const loosensWhole = (node: Node): boolean =>
      OF_THE_WHOLE.some((keyword) => keyword in node.value && !(keyword === "not" && isPinned(node))) &&
      (loosened.size > 0 || scope.isPartial(node));
    const asked = new Map<string, string | undefined>();
    return {
      types: scopes.domainOf(branch).types,
      isTolerated: scope.absence === "allow" && scope.rules.sources.isMarkedOut(branch, scope.view),
      loosened,
      loosensObjects:
        loosensContent("mapValue") || entered.some((here) => this.hasMarkedBranch(here)) || parts.some(loosensWhole),
      loosensArrays: loosensContent("item"),
      asked: (name) => cached(asked, name, () => askedOf(name, branch, scope, outer, below)),
      listedValues: lazy(() => this.listedValuesOf(scope, outer)),
    };
  }

  /** A payload that matched two branches was invalid. It can become valid when a marker removes one of them. */
  private hasMarkedBranch({ shape, view, rules }: Scope): boolean {
    return shape.branches.some((branch) => branch.keyword === "oneOf" && rules.sources.isMarkedOut(branch, view));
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

  private within({ scope, isBulk = false }: SchemaContext): SchemaContext[] {
    const { fields, contents } = scope.shape;
    const children = [...[...fields.values()].flatMap(({ declarations }) => declarations), ...contents];
    return [
      ...children.flatMap((child) => this.inner(scope, child, isBulk)),
      ...scope.branches
        .filter((branch) => scope.enters(branch))
        .map((branch) => this.value(scope.branch(branch), isBulk)),
    ];
  }

  private inner(scope: Scope, child: Node, isBulk: boolean): SchemaContext[] {
    const isScalar = child.children.length === 0 && !child.target && child.value.required === undefined;
    if (isScalar || !scope.enters(child)) return [];
    const member = scope.member(child, isBulk);
    return [this.value(member.scope, member.isBulk)];
  }

  private value(scope: Scope, isBulk: boolean): SchemaContext {
    return cached(this.values, `${scope.id} ${isBulk}`, () => ({ scope, isBulk }));
  }
}

function isChanged({ loosened, loosensObjects, loosensArrays, isTolerated }: Branch): boolean {
  return loosened.size > 0 || loosensObjects || loosensArrays || isTolerated;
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

function askedOf(name: string, branch: Node, scope: Scope, outer: Scope, below: Scope[]): string | undefined {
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
  const assertions = partsOf(branch).flatMap(({ value }): Json[] => {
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

/** Whether a payload can match both branches. A property that both demanded alike never told them apart. */
function mayMeet(changed: Branch, other: Branch): boolean {
  const types = changed.types && other.types ? commonTypes(changed.types, other.types) : (changed.types ?? other.types);
  const bothTake = (type: string): boolean => types?.includes(type) ?? true;
  if (changed.isTolerated) return types?.length !== 0 && !haveDisjointValues(changed, other);
  if (changed.loosensArrays && bothTake("array")) return true;
  if (!bothTake("object") || haveDisjointValues(changed, other)) return false;
  const toldApart = (name: string): boolean =>
    changed.asked(name) === undefined || changed.asked(name) !== other.asked(name);
  return changed.loosensObjects || [...changed.loosened].some(toldApart);
}

function haveDisjointValues(one: Branch, other: Branch): boolean {
  return [...one.listedValues()].some(([name, values]) => {
    const others = other.listedValues().get(name);
    return others !== undefined && [...values].every((value) => !others.has(value));
  });
}
