// Puts each group's folded schema in its keeper's place, removes the other copies, and fixes the pointers to them.

import { edit, editAt, filterMembers } from "../../json/edit.js";
import { type Path, refTo } from "../../json/pointer.js";
import type { JsonObject } from "../../json/value.js";
import { schemaPath, schemaSection } from "../../openapi/grammar.js";
import { lostAmong, withLostTargets } from "../../openapi/lost-targets.js";
import { mapChildren, type Node, pathOf } from "../../openapi/node.js";
import { withSiblingsCounted } from "../../openapi/null.js";
import { mapPointers } from "../../openapi/pointers.js";
import { schemaAt, type Tree } from "../../openapi/tree.js";
import type { Version } from "../../openapi/version.js";
import { isDeletingKey } from "../../schema/index.js";
import { closure } from "../../support/graph.js";
import type { Copies } from "./copies.js";
import { type Group, type Grouping, keeperOf } from "./groups.js";
import { variantNames } from "./names.js";
import { oneSchema } from "./one-schema.js";

export interface Rewritten {
  document: JsonObject;
  /** The schema that each group has become. */
  schemas: Map<Group, JsonObject>;
  /** The old paths of the properties that have moved to another schema. */
  moved: Path[];
}

/**
 * `explicit` has the keepers that need all their variants in `x-split-names`, because the default names came out wrong.
 */
export function rewrite(grouping: Grouping, copies: Copies, explicit: ReadonlySet<Node>): Rewritten {
  const { tree } = copies.analysis;
  const { grammar } = tree;
  const refOf = (group: Group): string => refTo(schemaPath(grammar, group.name));
  const schemas = new Map<Group, JsonObject>();
  const moved: Path[] = [];
  const affected = closure(grouping.groupOf.keys(), ({ parent }) => [parent]);

  const rewritten = (node: Node, inner?: ReadonlyMap<Node, JsonObject>): JsonObject => {
    const group = grouping.groupOf.get(node);
    if (group) return inPlaceOfCopy(node, refOf(group), grammar.version);
    if (!inner?.size && !affected.has(node)) return node.value;
    return (
      inner?.get(node) ??
      mapChildren(node, (child) =>
        child.name !== undefined && grouping.groupOf.has(child) ? folded(child) : rewritten(child, inner),
      )
    );
  };
  const around = {
    copies,
    grouping,
    rewritten,
    onMoved: (node: Node) => moved.push(pathOf(node)),
  };
  const schemaOf = (group: Group): JsonObject => {
    const given = variantNames(group, copies, explicit.has(keeperOf(group).node));
    const schema = edit(oneSchema(group.members, around), {
      "x-split-names": Object.keys(given).length > 0 ? given : undefined,
    });
    schemas.set(group, schema);
    return schema;
  };
  const folded = (named: Node): JsonObject | undefined => {
    const group = grouping.groupOf.get(named) as Group;
    return keeperOf(group).node === named ? schemaOf(group) : undefined;
  };

  const unnamed = grouping.groups.filter((group) => keeperOf(group).node.name === undefined);
  const added = Object.fromEntries(unnamed.map((group) => [group.name, schemaOf(group)]));
  const document = editAt(rewritten(tree.root), schemaSection(grammar), (named) => edit(named, added));
  return {
    document: withPointersFixed(document, tree, (node) => grouping.groupOf.get(node), refOf),
    schemas,
    moved,
  };
}

/** If an inline copy was a property, the reference keeps the property's description and markers. */
function inPlaceOfCopy({ value, role }: Node, $ref: string, version: Version): JsonObject {
  const ofProperty =
    role === "property"
      ? filterMembers(value, (key) => key === "description" || key === "x-split" || isDeletingKey(key))
      : {};
  return Object.keys(ofProperty).length === 0 ? { $ref } : withSiblingsCounted({ $ref, ...ofProperty }, version);
}

/**
 * A pointer to a copy now leads to the folded schema. The target of a pointer into the middle of a copy is written out.
 */
function withPointersFixed(
  document: JsonObject,
  tree: Tree,
  groupOf: (node: Node) => Group | undefined,
  refOf: (group: Group) => string,
): JsonObject {
  const refs = [...tree.schemaRefs.keys(), ...tree.looseRefs.keys()];
  const redirects = new Map(
    refs.flatMap((ref) => {
      const group = groupOf(schemaAt(tree, ref) as Node);
      return group ? [[ref, refOf(group)] as const] : [];
    }),
  );
  const used = new Set<string>();
  const redirected = (value: JsonObject): JsonObject =>
    mapPointers(value, "document", tree.grammar, ({ text }) => {
      used.add(text);
      return redirects.get(text);
    }) as JsonObject;
  const fixed = redirected(document);
  const lost = lostAmong(
    refs.filter((ref) => used.has(ref) && !redirects.has(ref)),
    tree,
    fixed,
  );
  return lost.size === 0 ? fixed : redirected(withLostTargets(fixed, lost, tree.grammar));
}
