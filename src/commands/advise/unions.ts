// The forms of `oneOf` and `anyOf` that some generator mishandles, and that no repair can respell.

import { originOf } from "../../json/edit.js";
import { asObject, own } from "../../json/value.js";
import { discriminatingName } from "../../openapi/keywords.js";
import { childrenOf, type Node } from "../../openapi/node.js";
import { type Domain, isNull, partsOf, type Shapes } from "../../schema/index.js";

/** Whether the split has turned its `oneOf` into an `anyOf`. */
export function isLoosened({ value }: Node): boolean {
  const original = originOf(value);
  return "anyOf" in value && !("oneOf" in value) && !own(original, "anyOf") && own(original, "oneOf") !== undefined;
}

export class UnionTraits {
  constructor(
    private readonly shapes: Shapes,
    private readonly domainOf: (schema: Node) => Domain,
  ) {}

  hasAnyObjectInAnyOf(union: Node): boolean {
    const branches = childrenOf(union, "anyOf").filter((branch) => !isNull(branch));
    const isAnyObject = (branch: Node): boolean =>
      this.is("object", branch) && partsOf(branch).every(({ children }) => children.length === 0);
    return branches.length > 1 && branches.some(isAnyObject);
  }

  hasListBesideLaxObject(union: Node): boolean {
    const branches = union.value.discriminator === undefined ? childrenOf(union, "oneOf") : [];
    const isLax = (branch: Node): boolean => {
      const fields = [...this.shapes.of(branch).fields.values()];
      return fields.length > 0 && fields.every(({ requiredBy }) => requiredBy.length === 0);
    };
    return branches.some((branch) => this.is("array", branch)) && branches.some(isLax);
  }

  /** Only a property that a branch lacks counts. */
  hasPropertiesBesideOneOf(union: Node): boolean {
    const objects = childrenOf(union, "oneOf").map((branch) => this.shapes.of(branch).fields);
    const names = objects.length > 0 ? Object.keys(asObject(union.value.properties)) : [];
    return names.some(
      (name) =>
        name !== discriminatingName(union.value) && objects.some((fields) => fields.size > 0 && !fields.has(name)),
    );
  }

  private is(type: string, schema: Node): boolean {
    return this.domainOf(schema).types?.includes(type) ?? false;
  }
}
