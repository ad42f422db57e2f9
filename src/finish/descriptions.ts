import { parseRef, refTo, valueAt } from "../json/pointer.js";
import type { JsonObject } from "../json/value.js";
import { withDescribedPointersMoved } from "../openapi/descriptions.js";
import { schemaPath, schemaSection } from "../openapi/grammar.js";
import { deepestOn, type Tree } from "../openapi/tree.js";
import type { Split } from "../split/split.js";

/** A pointer in a description leads to the variant that responses use, or else to the first that has its target. */
export function withDescriptionsRelinked(document: JsonObject, variants: Split["variants"], tree: Tree): JsonObject {
  const { grammar, root } = tree;
  if (!tree.hasDescribedPointers) return document;
  const depth = schemaSection(grammar).length + 1;
  return withDescribedPointersMoved(document, grammar, (pointer) => {
    const path = parseRef(pointer);
    const made = variants.get(deepestOn(root, path.slice(0, depth)).node) ?? [];
    const moved = [...made.filter(({ views }) => views.includes("read")), ...made]
      .map(({ name }) => [...schemaPath(grammar, name), ...path.slice(depth)])
      .find((candidate) => valueAt(document, candidate) !== undefined);
    return moved && refTo(moved) !== refTo(path) ? refTo(moved) : undefined;
  });
}
