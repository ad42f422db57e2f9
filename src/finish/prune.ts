import type { Analysis } from "../analyze/index.js";
import { editAt, filterMembers } from "../json/edit.js";
import { parseRef } from "../json/pointer.js";
import type { JsonObject } from "../json/value.js";
import { describedPointers } from "../openapi/descriptions.js";
import { schemaSection } from "../openapi/grammar.js";
import { componentOf, type Node } from "../openapi/node.js";
import { deepestOn, type Tree } from "../openapi/tree.js";
import { plainHierarchies } from "../schema/index.js";
import type { Split } from "../split/split.js";
import { closure } from "../support/graph.js";

/** Removes the named schemas that nothing else leads to: no operation, other component, extension or description. */
export function prune(tree: Tree, { variants }: Pick<Split, "variants">, { unused, settings }: Analysis): JsonObject {
  // It spares the schemas in `--keep`, and the variants that `--unused` made.
  const keep = [
    ...settings.keep,
    ...unused.flatMap(({ schema }) => variants.get(schema) ?? []).map(({ name }) => name),
  ];
  const hierarchies = plainHierarchies(tree);
  const isNamedSchema = ({ kind, name }: Node): boolean => kind === "schema" && name !== undefined;
  const toBooleans = [...tree.schemaRefs].flatMap(([ref, target]) => (target ? [] : ref));
  const pointers = [...tree.looseRefs.keys(), ...toBooleans, ...describedPointers(tree.root.value)];
  const loose = pointers.map((ref) => deepestOn(tree.root, parseRef(ref)).node);
  const reached = closure([tree.root, ...loose, ...keep.flatMap((name) => tree.schemas.get(name) ?? [])], (node) => [
    ...node.children.filter((child) => !isNamedSchema(child)),
    ...(hierarchies.byDiscriminator.get(node)?.members ?? []),
    node.target,
    componentOf(node),
  ]);
  // Boolean schemas have no node, so their users are unknown. They always stay.
  const isUsed = (name: string): boolean => !tree.schemas.has(name) || reached.has(tree.schemas.get(name) as Node);
  return editAt(tree.root.value, schemaSection(tree.grammar), (schemas) => filterMembers(schemas, isUsed));
}
