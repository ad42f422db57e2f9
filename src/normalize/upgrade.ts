import { alternativesOf, basesOf } from "../analyze/composition.js";
import type { Report } from "../diagnostics.js";
import { edit } from "../json/edit.js";
import type { JsonObject } from "../json/value.js";
import { inJsonSchemaDialect } from "../openapi/dialect.js";
import { GRAMMARS } from "../openapi/grammar.js";
import { indexDocument } from "../openapi/index-document.js";
import { essenceOf } from "../openapi/media-types.js";
import { childrenOf, type Node } from "../openapi/node.js";
import type { Tree } from "../openapi/tree.js";
import { hasJsonSchemaDialect } from "../openapi/version.js";
import { closure } from "../support/graph.js";
import { convertSwagger } from "./swagger/document.js";
import { transformSchemas } from "./transform.js";

/** What 3.1 reads where 3.0 read `format`. Without it, a part of a multipart body would be `text/plain`. */
const CONTENT = new Map<unknown, JsonObject>([
  ["binary", { contentMediaType: "application/octet-stream" }],
  ["byte", { contentEncoding: "base64" }],
]);

/** A 2.0 or 3.0 document as 3.1. A later one is returned as it is. */
export function upgrade(tree: Tree, report: Report): Tree {
  if (hasJsonSchemaDialect(tree.grammar.version)) return tree;
  const modern = tree.grammar.version === "2.0" ? convertSwagger(tree, report) : tree;
  const inMultipart = multipartValues(modern);
  const document = transformSchemas(modern, (schema, node) => {
    const content = inMultipart.has(node) ? CONTENT.get(schema.type === "file" ? "binary" : schema.format) : undefined;
    const isSaid = schema.contentMediaType !== undefined || schema.contentEncoding !== undefined;
    return inJsonSchemaDialect(content && !isSaid ? edit(schema, content) : schema);
  });
  return indexDocument(edit(document, { openapi: "3.1.0" }), GRAMMARS["3.1"]);
}

/** The schemas that describe a part of a multipart body. */
function multipartValues(tree: Tree): Set<Node> {
  const sameValue = (schema: Node): Node[] => [...basesOf(schema), ...alternativesOf(schema)];
  const bodies = tree.nodes.filter(
    ({ kind, key }) => kind === "mediaType" && essenceOf(String(key)).startsWith("multipart/"),
  );
  const objects = closure(
    bodies.flatMap((body) => childrenOf(body, "schema")),
    sameValue,
  );
  const values = [...objects].flatMap(({ children }) =>
    children.filter(({ role }) => role === "property" || role === "mapValue"),
  );
  return closure(values, (schema) => [...sameValue(schema), ...childrenOf(schema, "items")]);
}
