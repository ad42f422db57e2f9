// Whether a child needs a changed copy of its parent, for example because it marks an inherited property `readOnly`.

import { type Field, SHAPELESS } from "../../schema/index.js";
import type { Scope } from "./scope.js";

type Pair = [whole: Scope, part: Scope];

/**
 * A child that only requires more needs no copy, since it can add its own `required`. Branches, and properties that
 * both declare, are compared too.
 */
export function disagrees(whole: Scope, part: Scope): boolean {
  const seen = new Set<string>();
  const pairs: Pair[] = [[whole, part]];
  for (const [outer, inner] of pairs) {
    const key = `${outer.id} ${inner.id}`;
    if (outer === inner || seen.has(key)) continue;
    seen.add(key);
    const { fields, contents } = inner.shape;
    const { branches } = inner;
    const values = [...contents];
    for (const field of fields.values()) {
      if (disagreesOn(field, outer, inner)) return true;
      if (!inner.isDeleted(field.name)) values.push(...field.declarations);
    }
    for (const value of values) {
      if (outer.isRemovable(value) !== inner.isRemovable(value)) return true;
      if (inner.rules.sources.markersOf(value).default && outer.dropsDefault(value) !== inner.dropsDefault(value))
        return true;
      const [wanted, alone] = [outer.inner(value), inner.inner(value)];
      if (wanted.view !== alone.view && alone.shape !== SHAPELESS) return true;
      if (wanted.view === alone.view) pairs.push([wanted, alone]);
    }
    if (branches.length > 0 && !outer.enclosesLike(inner)) {
      for (const branch of branches) pairs.push([outer.branch(branch), inner.branch(branch)]);
    }
  }
  return false;
}

function disagreesOn({ name, declaredBy, requiredBy, isDependency }: Field, outer: Scope, inner: Scope): boolean {
  if (inner.isRequired(name) && !outer.isRequired(name)) return true;
  // A rule's path may lead into a value that only the parent declares, so the child has nowhere to write the
  // `required`.
  if (outer.rule(name)?.ruleOwner !== undefined && outer.isRequired(name) && !inner.isRequired(name)) return true;
  if (outer.isAbsent(name) === inner.isAbsent(name)) return false;
  if (inner.isAbsent(name)) return declaredBy.length + requiredBy.length > 0 || isDependency;
  return isDependency || (declaredBy.length > 0 && outer.isDeleted(name));
}
