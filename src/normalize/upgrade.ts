import type { Report } from "../diagnostics.js";
import { edit } from "../json/edit.js";
import { inJsonSchemaDialect } from "../openapi/dialect.js";
import { GRAMMARS } from "../openapi/grammar.js";
import { indexDocument } from "../openapi/index-document.js";
import { transformNodes, transformSchemas } from "../openapi/transform.js";
import type { Tree } from "../openapi/tree.js";
import { multipartUpgrader } from "./multipart.js";
import { convertSwagger } from "./swagger/document.js";

/** A 2.0 or 3.0 document as 3.1. */
export function upgradeTo31(tree: Tree, report: Report): Tree {
  const isSwagger = tree.grammar.version === "2.0";
  const openApi3 = isSwagger ? convertSwagger(tree, report) : tree;
  const upgradeMultipart = multipartUpgrader(openApi3, isSwagger);
  const document = transformNodes(openApi3, (written, node) => {
    const value = upgradeMultipart(written, node);
    return node.kind === "schema" ? inJsonSchemaDialect(value) : value;
  });
  return indexDocument(edit(document, { openapi: "3.1.0" }), GRAMMARS["3.1"]);
}

/** 3.1 has no `nullable`, but real documents still use it, and its meaning is clear. */
export function withNullFlagsRead(tree: Tree, report: Report): Tree {
  const flagged = tree.nodes.filter(({ kind, value }) => kind === "schema" && typeof value.nullable === "boolean");
  if (flagged.length === 0) return tree;
  if (flagged.some(({ value }) => value.nullable)) warnOfNullFlag(tree, report);
  const document = transformSchemas(tree, (schema) =>
    typeof schema.nullable === "boolean" ? inJsonSchemaDialect(schema) : schema,
  );
  return indexDocument(document, tree.grammar);
}

export function warnOfNullFlag({ grammar, root }: Tree, report: Report): void {
  const message = `OpenAPI ${grammar.version} has no "nullable: true", so each was read as the type "null".`;
  report.add("mended", message, { container: root.value, key: "openapi" });
}
