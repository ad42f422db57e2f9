// `--merge-choices`. Given an `anyOf` of partial objects, generators take the first branch and drop the other branches'
// properties. One object with all the properties avoids that.

import { edit, filterMembers, originOf, replaceMember } from "../json/edit.js";
import { asList, asObject, type Json, type JsonObject, stringsIn, withoutRepeats } from "../json/value.js";
import { mapSchemas } from "../openapi/grammar.js";
import { indexDocument } from "../openapi/index-document.js";
import { IDENTIFIERS, TYPE_NAMES } from "../openapi/keywords.js";
import { withSchemasNamed } from "../openapi/new-schemas.js";
import { childrenOf, isWithin, type Node } from "../openapi/node.js";
import { FORBIDDEN, withForbidden } from "../openapi/pending.js";
import { transformSchemas } from "../openapi/transform.js";
import { nodesWith, type Tree } from "../openapi/tree.js";
import {
  declarationsIn,
  domainFinder,
  isObjectBranch,
  leavesOf,
  nullableBranchOf,
  partsOf,
  plainShapes,
  typeConflictAmong,
  Uniter,
  unionBranchesOf,
} from "../schema/index.js";
import type { UnionsToMerge } from "../split/model/index.js";
import { distinct } from "../support/collections.js";
import { closure } from "../support/graph.js";

/** The branches of one union: those that become one object, and those that stay beside it. */
interface Plan {
  objects: Node[];
  others: Node[];
}

export function mergeChoices(given: Tree, toMerge: UnionsToMerge): JsonObject {
  let merger = new Merger(given, toMerge);
  // Naming them first keeps the output small, and ends where unions contain each other.
  const copied = merger.unionsThatWouldBeCopied();
  if (copied.size > 0) merger = new Merger(indexDocument(withSchemasNamed(given, copied), given.grammar), toMerge);
  return merger.document();
}

function wrapsItself(union: Node): boolean {
  const inner = nullableBranchOf(union);
  return inner !== undefined && originOf(inner.value) === originOf(union.value);
}

class Merger {
  private readonly shapes = plainShapes();
  private readonly domainOf = domainFinder();
  private readonly plans = new Map<Node, Plan>();
  /** The schemas visited so far that have changed. */
  private readonly done = new Map<Node, JsonObject>();

  constructor(
    private readonly tree: Tree,
    private readonly toMerge: UnionsToMerge,
  ) {
    for (const union of nodesWith(tree, "anyOf")) {
      // "Or null" around a union is an edit of that union too.
      const plan = toMerge.find(union.value) && !wrapsItself(union) && this.planFor(union);
      if (plan) this.plans.set(union, plan);
    }
  }

  /** The unions that are written inline in a value of a named branch of another union. */
  unionsThatWouldBeCopied(): Set<Node> {
    const isValue = ({ role }: Node): boolean => role === "property" || role === "item" || role === "mapValue";
    const named = [...this.plans].flatMap(([union, { objects, others }]) =>
      [...objects.flatMap(partsOf), ...others].filter((part) => !isWithin(part, union)),
    );
    const values = distinct(named).flatMap(({ children }) => children.filter(isValue));
    return new Set([...closure(values, ({ children }) => children)].filter((schema) => this.plans.has(schema)));
  }

  document(): JsonObject {
    return transformSchemas(this.tree, (value, node) => {
      const found = this.toMerge.find(value);
      const plan = this.plans.get(node);
      const schema = found && plan ? this.merged(found.schema, found.keyword, node, plan) : (found?.schema ?? value);
      if (schema !== node.value) this.done.set(node, schema);
      return schema;
    });
  }

  private planFor(union: Node): Plan | undefined {
    const { shapes, domainOf } = this;
    const leaves = leavesOf(childrenOf(union, "anyOf"), shapes);
    const mayBeObjects = leaves.filter((branch) => isObjectBranch(branch, domainOf));
    const objects = mayBeObjects.filter((branch) => declarationsIn([shapes.of(branch)]).size > 0);
    const takesMore = (branch: Node): boolean =>
      domainOf(branch).types?.some((type) => type !== "object" && type !== "null") ?? false;
    if (objects.length < 2 || objects.some(takesMore)) return undefined;
    // The input had no conflict, or the value would be whole. But the split can give a property another type in each
    // branch, as when only one marks a nested property, and a rule can force a value to be partial.
    const objectShapes = objects.map((branch) => shapes.of(branch));
    if (typeConflictAmong(objectShapes, domainOf) !== undefined) return undefined;
    // A branch without properties only constrains those of the object around it, if there is one.
    const inObjects = closure(objects, (branch) => partsOf(branch).flatMap(unionBranchesOf));
    const isAbsorbed = (branch: Node): boolean =>
      inObjects.has(branch) || (mayBeObjects.includes(branch) && shapes.of(union).fields.size > 0);
    return { objects, others: leaves.filter((branch) => !isAbsorbed(branch)) };
  }

  /** `keyword` is the one that the author wrote. */
  private merged(schema: JsonObject, keyword: string, union: Node, { objects, others }: Plan): JsonObject {
    const { domainOf } = this;
    const object = this.objectFor(objects, union);
    if (others.length === 0) return withObjectInPlace(schema, object);
    // A generator's client takes the first branch that fits, so those that take any object come last.
    const open = others.filter((branch) => isObjectBranch(branch, domainOf));
    const copies = (branches: Node[]): Json[] => branches.map((branch) => this.copyOf(branch, union));
    const branches = [...copies(others.filter((branch) => !open.includes(branch))), object, ...copies(open)];
    // Two branches that are arrays of partial items can still both match.
    const arrays = others.filter((branch) => domainOf(branch).types?.includes("array") ?? true);
    // The branches of a nested `anyOf` may have overlapped all along.
    const isFromAnyOf = (branch: Node): boolean => branch.parent !== union && branch.keyword === "anyOf";
    const mayOverlap = open.length > 0 || arrays.length > 1 || others.filter(isFromAnyOf).length > 1;
    return replaceMember(schema, "anyOf", { [mayOverlap ? "anyOf" : keyword]: withoutRepeats(branches) });
  }

  /** The properties of the object around the branches are not declared again. */
  private objectFor(branches: Node[], union: Node): JsonObject {
    const { shapes, domainOf, tree } = this;
    const uniter = new Uniter(tree.grammar.version, shapes, domainOf, (schema) => this.copyOf(schema, union));
    const outer = shapes.of(union).fields;
    const object = uniter.ofObjects(branches, (name) => (outer.get(name)?.declaredBy.length ?? 0) > 0);
    const declared = declarationsIn(branches.map((branch) => shapes.of(branch)));
    // What `forbid` rejects in a branch stays rejected, unless another branch has it.
    const forbidden = branches.flatMap(partsOf).flatMap(({ value }) => stringsIn(value[FORBIDDEN]));
    return withForbidden(
      outer.size > 0 ? edit(object, { additionalProperties: object.additionalProperties || undefined }) : object,
      forbidden.filter((name) => !declared.has(name) && !outer.has(name)),
    );
  }

  /** A copy without identifiers, which must be unique, and without titles, which would name a second type. */
  private copyOf(schema: Node, union: Node): JsonObject {
    // Whether a schema outside the union has been visited yet depends on the document's order.
    const content = (isWithin(schema, union) && this.done.get(schema)) || schema.value;
    const isOwn = (key: string): boolean => key === "title" || TYPE_NAMES.includes(key) || IDENTIFIERS.includes(key);
    return mapSchemas(this.tree.grammar, content, "schema", (each) => filterMembers(each, (key) => !isOwn(key)));
  }
}

/** The schema's own keywords stay, and its properties and `required` gain the object's. */
function withObjectInPlace(schema: JsonObject, { properties, required, ...more }: JsonObject): JsonObject {
  const holder = edit(withForbidden(schema, asList(more[FORBIDDEN])), {
    ...(schema.properties !== undefined && { properties: edit(asObject(schema.properties), asObject(properties)) }),
    ...(required && { required: distinct([...stringsIn(schema.required), ...stringsIn(required)]) }),
  });
  const added = filterMembers({ ...more, properties: properties as Json }, (key) => !(key in holder));
  return replaceMember(holder, "anyOf", added);
}
