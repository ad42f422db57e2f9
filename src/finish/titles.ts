import { edit, editAt, mapMembers } from "../json/edit.js";
import { asObject, asString, type JsonObject } from "../json/value.js";
import { schemaSection } from "../openapi/grammar.js";
import { folded } from "../openapi/names.js";
import type { Node } from "../openapi/node.js";
import type { Tree } from "../openapi/tree.js";
import { domainFinder, mayBeObject } from "../schema/index.js";
import { groupBy } from "../support/collections.js";
import { closure } from "../support/graph.js";

/**
 * For a tool that names each class after its schema's `title`, and skips a second one of that name. FastAPI gives
 * `Item-Input` and `Item-Output` the title `Item`. Each such schema gets its own name as its title.
 */
export function withOwnTitles(tree: Tree, keep: readonly string[]): JsonObject {
  const domainOf = domainFinder();
  const isClass = (schema: Node): boolean => mayBeObject(domainOf(schema)) || domainOf(schema).values !== undefined;
  const classes = [...tree.schemas.values()].filter(isClass);
  const byClassName = groupBy(classes, ({ value, name = "" }) => folded(asString(value.title) ?? name));
  const clashing = [...byClassName.values()].filter(({ length }) => length > 1).flat();
  // A new title may in turn be another schema's.
  const retitled = closure(clashing, ({ name = "" }) => byClassName.get(folded(name)) ?? []);
  return editAt(tree.root.value, schemaSection(tree.grammar), (schemas) =>
    mapMembers(schemas, (schema, name) => {
      const node = tree.schemas.get(name);
      const changes = node?.value.title !== undefined && retitled.has(node) && !keep.includes(name);
      return changes ? edit(asObject(schema), { title: name }) : schema;
    }),
  );
}
