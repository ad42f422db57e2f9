import type { Report } from "../diagnostics.js";
import { edit } from "../json/edit.js";
import { inJsonSchemaDialect } from "../openapi/dialect.js";
import { GRAMMARS } from "../openapi/grammar.js";
import { indexDocument } from "../openapi/index-document.js";
import { transformNodes } from "../openapi/transform.js";
import type { Tree } from "../openapi/tree.js";
import { multipartUpgrader } from "./multipart.js";
import { nullMover } from "./nullable-children.js";
import { convertSwagger } from "./swagger/document.js";

/** A 2.0 or 3.0 document as 3.1. */
export function upgradeTo31(tree: Tree, report: Report): Tree {
  const isSwagger = tree.grammar.version === "2.0";
  const openApi3 = isSwagger ? convertSwagger(tree, report) : tree;
  const [upgradeMultipart, moveNull] = [multipartUpgrader(openApi3, isSwagger), nullMover(openApi3)];
  const document = transformNodes(openApi3, (written, node) => {
    const value = upgradeMultipart(written, node);
    return node.kind === "schema" ? inJsonSchemaDialect(moveNull(value, node)) : value;
  });
  return indexDocument(edit(document, { openapi: "3.1.0" }), GRAMMARS["3.1"]);
}
