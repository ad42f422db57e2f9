import { plainFamilies } from "../analyze/families.js";
import type { Report } from "../diagnostics.js";
import { editAt, filterMembers } from "../json/edit.js";
import { parseRef } from "../json/pointer.js";
import type { JsonObject } from "../json/value.js";
import { schemaSection } from "../openapi/grammar.js";
import { componentOf, type Part, type Tree } from "../openapi/tree.js";
import { closure } from "../support/graph.js";

/** Removes the named schemas that nothing else leads to: no operation, other component or extension. */
export function prune(tree: Tree, keep: readonly string[], report: Report): JsonObject {
  const families = plainFamilies(tree, report);
  const isNamedSchema = ({ kind, name }: Part): boolean => kind === "schema" && name !== undefined;
  const toBooleans = [...tree.schemaRefs].flatMap(([ref, target]) => (target ? [] : ref));
  const loose = [...tree.looseRefs.keys(), ...toBooleans].map((ref) => tree.deepestOn(parseRef(ref)).part);
  const reached = closure([tree.root, ...loose, ...keep.flatMap((name) => tree.schemas.get(name) ?? [])], (part) => [
    ...part.children.filter((child) => !isNamedSchema(child)),
    ...(families.byDiscriminator.get(part)?.members ?? []),
    part.target,
    componentOf(part),
  ]);
  // `true` and `false` are no parts, so nothing is known of who refers to them.
  const isUsed = (name: string): boolean => !tree.schemas.has(name) || reached.has(tree.schemas.get(name) as Part);
  return editAt(tree.root.value, schemaSection(tree.grammar), (schemas) => filterMembers(schemas, isUsed));
}
