import type { Report } from "../diagnostics.js";
import { edit } from "../json/edit.js";
import { GRAMMARS } from "../openapi/grammar.js";
import { Tree } from "../openapi/tree.js";
import { hasJsonSchemaDialect } from "../openapi/version.js";
import { inJsonSchemaDialect } from "./dialect.js";
import { transformSchemas } from "./transform.js";

/** A 2.0 or 3.0 document as 3.1. A later one is returned as it is. */
export async function upgrade(tree: Tree, report: Report): Promise<Tree> {
  if (hasJsonSchemaDialect(tree.grammar.version)) return tree;
  const modern =
    tree.grammar.version === "2.0" ? await (await import("./swagger.js")).convertSwagger(tree, report) : tree;
  return new Tree(edit(transformSchemas(modern, inJsonSchemaDialect), { openapi: "3.1.0" }), GRAMMARS["3.1"]);
}
