// `--merge-choices`. Given an `anyOf` of partial objects, generators take the first branch and drop the other branches'
// properties. One object with all the properties avoids that.

import { edit, filterMembers, objectOf, replaceMember } from "../json/edit.js";
import { asObject, isEqual, type Json, type JsonObject, own, stringsIn, withoutRepeats } from "../json/value.js";
import { mapSchemas } from "../openapi/grammar.js";
import { IDENTIFIERS, isAssertion, TYPE_NAMES } from "../openapi/keywords.js";
import { childOf, childrenOf, mapChildren, type Node } from "../openapi/node.js";
import { withNot } from "../openapi/null.js";
import { transformSchemas } from "../openapi/transform.js";
import type { Tree } from "../openapi/tree.js";
import { nullableKeyword } from "../openapi/version.js";
import {
  declarationsIn,
  domainFinder,
  isObjectBranch,
  leavesOf,
  mapValuesOf,
  partsOf,
  plainShapes,
  type Shape,
  type Shapes,
  tellingAmong,
  typeConflictAmong,
  unionOfLists,
} from "../schema/index.js";
import type { UnionsToMerge } from "../split/model/index.js";
import { distinct } from "../support/collections.js";

export function mergeChoices(tree: Tree, toMerge: UnionsToMerge): JsonObject {
  const merger = new Merger(tree, toMerge);
  return transformSchemas(tree, (schema, node) => merger.merged(schema, node));
}

class Merger {
  private readonly domainOf = domainFinder();
  private readonly shapes: Shapes = plainShapes();
  private readonly underWay = new Set<Node>();

  constructor(
    private readonly tree: Tree,
    private readonly toMerge: UnionsToMerge,
  ) {}

  merged(value: JsonObject, union: Node): JsonObject {
    const found = this.toMerge.find(value);
    if (!found) return value;
    const { keyword, schema } = found;
    const { shapes, domainOf } = this;

    const leaves = leavesOf(childrenOf(union, "anyOf"), shapes);
    const branches = leaves.filter((branch) => isObjectBranch(branch, domainOf));
    const others = leaves.filter((branch) => !branches.includes(branch));
    const objects = branches.map((branch) => shapes.of(branch));
    const takesMore = (branch: Node): boolean =>
      domainOf(branch).types?.some((type) => type !== "object" && type !== "null") ?? false;
    if (branches.length < 2 || branches.some(takesMore) || this.underWay.has(union)) return schema;
    // The input had no conflict, or the value would be whole. But the split can give a property another type in each
    // branch, as when only one marks a nested property, and a rule can force a value to be partial.
    if (typeConflictAmong(objects, domainOf) !== undefined) return schema;

    this.underWay.add(union);
    const object = this.objectFor(branches, shapes.of(union));
    const rest = others.map((branch) => this.copyOf(branch));
    this.underWay.delete(union);
    // Two branches that are arrays of partial items can still both match, so they need `anyOf`.
    const mayOverlap = others.filter((branch) => domainOf(branch).types?.includes("array") ?? true).length > 1;
    if (rest.length > 0)
      return replaceMember(schema, "anyOf", { [mayOverlap ? "anyOf" : keyword]: withoutRepeats([...rest, object]) });
    const { properties, required, ...more } = object;
    const holder = edit(schema, {
      ...(schema.properties !== undefined && { properties: edit(asObject(schema.properties), asObject(properties)) }),
      ...(required && { required: distinct([...stringsIn(schema.required), ...stringsIn(required)]) }),
    });
    return replaceMember(
      holder,
      "anyOf",
      filterMembers({ ...more, properties: properties as Json }, (key) => !(key in holder)),
    );
  }

  /** `outer` is the object that has the branches. Its own properties are not declared again. */
  private objectFor(branches: Node[], outer: Shape): JsonObject {
    const objects = branches.map((branch) => this.shapes.of(branch));
    const declared = declarationsIn(objects);
    const isOuter = (name: string): boolean => (outer.fields.get(name)?.declaredBy.length ?? 0) > 0;
    const properties = objectOf(
      [...declared].map(([name, all]) => [name, isOuter(name) ? undefined : this.widest(all)]),
    );
    const required = [...declared.keys()].filter((name) =>
      objects.every(({ fields }) => fields.get(name)?.requiredBy.length),
    );
    const parts = branches.map(partsOf);
    const isClosed =
      outer.fields.size === 0 && parts.every((all) => all.some(({ value }) => value.additionalProperties === false));
    const mapValues = objects.map(mapValuesOf);
    const object = edit(this.typeFor(branches, ["object"]), {
      required: required.length > 0 ? required : undefined,
      properties,
      additionalProperties: isClosed
        ? false
        : mapValues[0]?.[0]?.keyword === "additionalProperties"
          ? this.widest(mapValues)
          : undefined,
    });
    // What `forbid` rejects in a branch stays rejected, unless another branch has it.
    const forbidden = parts
      .flat()
      .flatMap(({ value: { not } }) =>
        stringsIn(own(not, "required")).filter(
          (name) => !declared.has(name) && isEqual(not, { type: "object", required: [name] }),
        ),
      );
    return withNot(
      object,
      forbidden.map((name) => ({ type: "object", required: [name] })),
    );
  }

  /** A schema for one property that accepts what any branch accepts. All branches give it the same type. */
  private widest(all: (readonly Node[])[]): Json {
    const schemas = all.flatMap((declarations) => tellingAmong(declarations, this.domainOf) ?? []);
    const copies = schemas.map((schema) => this.copyOf(schema));
    const [first] = copies;
    if (!first) return {};
    const assertions = (schema: JsonObject): Json =>
      filterMembers(schema, (key) => isAssertion(key) || key.endsWith("nullable"));
    if (copies.every((copy) => isEqual(assertions(copy), assertions(first)))) return first;
    const domains = schemas.map(this.domainOf);
    const types = domains[0]?.types?.filter((type) => type !== "null");
    if (types?.includes("object") ?? !domains[0]?.values)
      return copies.find((_, index) => this.takesNull(schemas[index] as Node)) ?? first;
    const common = filterMembers(
      first,
      (key) =>
        !["$ref", "allOf", "anyOf", "oneOf", "const"].includes(key) &&
        copies.every((copy) => isEqual(copy[key], first[key])),
    );
    const items = schemas.map((schema) => partsOf(schema).flatMap((node) => childOf(node, "items") ?? []));
    const values = unionOfLists(domains.map((domain) => domain.values));
    return edit(edit(this.typeFor(schemas, types), common), {
      enum: values && withoutRepeats(values),
      items: types?.includes("array") ? this.widest(items) : undefined,
    });
  }

  /** The `type` keywords, including null if any of the schemas accepts it. */
  private typeFor(schemas: Node[], types: string[] | undefined): JsonObject {
    const nullable = nullableKeyword(this.tree.grammar.version);
    const takesNull = schemas.some((schema) => this.takesNull(schema));
    const all = types && takesNull && !nullable ? [...types, "null"] : types;
    return objectOf([
      ["type", all?.length === 1 ? all[0] : all],
      [nullable ?? "", (nullable && takesNull) || undefined],
    ]);
  }

  private takesNull(schema: Node): boolean {
    const nullable = nullableKeyword(this.tree.grammar.version);
    return nullable
      ? [schema, schema.target].some((node) => node?.value[nullable] === true)
      : (this.domainOf(schema).types?.includes("null") ?? false);
  }

  /** A copy without identifiers, which must be unique, and without titles, which would name a second type. */
  private copyOf(schema: Node): JsonObject {
    const merged = (node: Node): JsonObject => this.merged(mapChildren(node, merged), node);
    const isOwn = (key: string): boolean => key === "title" || TYPE_NAMES.includes(key) || IDENTIFIERS.includes(key);
    return mapSchemas(this.tree.grammar, merged(schema), "schema", (each) => filterMembers(each, (key) => !isOwn(key)));
  }
}
