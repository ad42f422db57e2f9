// An example is often written for one direction. A request's example has no `id`, so it must not stay on `Pet-Output`.

import { canonical, isContainer, isObject, type Json, type JsonObject } from "../../json/value.js";
import type { Node } from "../../openapi/node.js";
import { VIEWS } from "../../openapi/views.js";
import { type Field, isUnionBranch, mayBeObject } from "../../schema/index.js";
import { groupBy } from "../../support/collections.js";
import { schemasFor } from "./payloads.js";
import type { SchemaContext, Scope } from "./scope.js";
import type { Scopes } from "./scopes.js";

/**
 * Whether a schema's example lacks, at any depth, a property that this view requires and another view does not have.
 */
export function isForAnotherView(example: Json, schema: Node, context: SchemaContext, scopes: Scopes): boolean {
  const rules = scopes.inputs.ruleSets.usual;
  const missing = (object: JsonObject, here: Scope): Field[] =>
    [...here.shape.fields.values()].filter(({ name }) => here.isRequired(name) && !Object.hasOwn(object, name));
  const isAskedOnlyHere = ({ name, requiredBy }: Field, here: Scope): boolean =>
    requiredBy.length === 0 ||
    VIEWS.some(
      (view) => rules.of(here.shape, view).get(name)?.presence === "never" && rules.reach.includes(view, schema),
    );

  /**
   * Whether an example could be meant for a branch: its `enum` values fit, and it has what the branch always requires.
   */
  const mayMean = (object: JsonObject, branch: Scope): boolean =>
    missing(object, branch).every((field) => isAskedOnlyHere(field, branch)) &&
    Object.entries(object).every(([name, value]) => {
      const values = scopes.domainOfField(branch.shape, name).values;
      return values?.some((allowed) => canonical(allowed) === canonical(value)) ?? true;
    });

  const lacks = (value: Json, { scope: here, isBulk }: SchemaContext, above: readonly Scope[]): boolean => {
    if (!isContainer(value) || above.some(({ shape }) => shape === here.shape)) return false;
    if (isObject(value) && missing(value, here).some((field) => isAskedOnlyHere(field, here))) return true;
    const members: [string | number, Json][] = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
    const lacksInside = members.some(
      ([key, member]) =>
        isContainer(member) &&
        !here.isDeleted(String(key)) &&
        schemasFor(here.shape, key).some(
          (child) => here.enters(child) && lacks(member, here.member(child, isBulk), []),
        ),
    );
    if (lacksInside) return true;
    return [...groupBy(here.branches.filter(isUnionBranch), ({ parent }) => parent).values()].some((union) => {
      const meant = union.filter((branch) =>
        isObject(value)
          ? mayBeObject(scopes.domainOf(branch)) && mayMean(value, here.branch(branch))
          : scopes.isArray(branch),
      );
      const fails = (branch: Node): boolean =>
        here.enters(branch) && lacks(value, { scope: here.branch(branch), isBulk }, [...above, here]);
      return meant.length > 0 && meant.every(fails);
    });
  };
  return lacks(example, context, []);
}
