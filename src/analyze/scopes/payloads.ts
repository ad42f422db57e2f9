// Follows a payload through its schema, to find the members that a view does not have.

import { mapContainer } from "../../json/edit.js";
import type { Path } from "../../json/pointer.js";
import { isContainer, type Json } from "../../json/value.js";
import type { Node } from "../../openapi/node.js";
import { matchesPattern } from "../../openapi/pattern.js";
import type { Shape } from "../../schema/index.js";
import { distinct } from "../../support/collections.js";
import type { Rule } from "../rules/index.js";
import type { Scope } from "./scope.js";

type OnDeleted = (path: Path, rule: Rule) => void;

/** A payload without the properties that its view deletes, at any depth. */
export function withoutDeleted(payload: Json, scope: Scope, isBulk: boolean, onDeleted?: OnDeleted): Json {
  const prune = (value: Json, scopes: Scope[], path: Path, patchesItems: boolean): Json => {
    if (!isContainer(value) || scopes.length === 0) return value;
    const candidates = withBranches(scopes);
    return mapContainer(value, (member, key) => {
      const declaring =
        typeof key === "string" ? candidates.filter(({ shape }) => shape.fields.get(key)?.declaredBy.length) : [];
      const [first] = declaring;
      // It is not known which branch a payload matches, so a property is removed only if all branches that declare it
      // delete it.
      if (first && declaring.every((each) => each.isDeleted(String(key)))) {
        onDeleted?.([...path, key], first.rule(String(key)) as Rule);
        return undefined;
      }
      if (!isContainer(member)) return member;
      const inner = candidates.flatMap((each) =>
        schemasFor(each.shape, key)
          .filter((schema) => each.enters(schema))
          .map((schema) => each.inner(schema, patchesItems)),
      );
      return prune(member, distinct(inner), [...path, key], false);
    });
  };
  return prune(payload, [scope], [], isBulk);
}

/** Scopes and their branches at any depth, each shape once. */
export function withBranches(scopes: readonly Scope[]): Scope[] {
  const byShape = new Map(scopes.map((scope) => [scope.shape, scope]));
  for (const scope of byShape.values()) {
    for (const branch of scope.branches) {
      const inner = scope.branch(branch);
      if (!byShape.has(inner.shape)) byShape.set(inner.shape, inner);
    }
  }
  return [...byShape.values()];
}

/** The schemas that describe one member of a value. */
export function schemasFor({ fields, contents }: Shape, key: string | number): readonly Node[] {
  if (typeof key === "number") {
    const items = contents.filter(({ role, keyword }) => role === "item" && keyword !== "contains");
    const positional = items.filter((item) => item.key === key);
    return positional.length > 0 ? positional : items.filter((item) => item.key === undefined);
  }
  const field = fields.get(key);
  if (field?.declaredBy.length) return field.declarations.slice(0, 1);
  const values = contents.filter(({ role }) => role === "mapValue");
  const matching = values.filter((value) => value.key !== undefined && matchesPattern(String(value.key), key));
  return matching.length > 0 ? matching : values.filter((value) => value.key === undefined);
}
