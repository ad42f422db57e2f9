// `--target 3.0`. `document.ts` converts the structure, and this file what 3.0 writes in another way than 2.0 and 3.1.

import type { Report } from "../../diagnostics.js";
import { edit } from "../../json/edit.js";
import { asNumber, isObject, type JsonObject } from "../../json/value.js";
import { inDialectOf } from "../../openapi/dialect.js";
import { indexDocument } from "../../openapi/index-document.js";
import { isMultipart } from "../../openapi/media-types.js";
import { labelOf, type Node } from "../../openapi/node.js";
import { withRefWrapped } from "../../openapi/null.js";
import { transformNodes } from "../../openapi/transform.js";
import type { Tree } from "../../openapi/tree.js";
import { type Domain, domainFinder } from "../../schema/index.js";
import { convertSwagger } from "./document.js";

export function upgradeTo30(swagger: Tree, report: Report): Tree {
  const tree = convertSwagger(swagger, report);
  const domainOf = domainFinder();
  const document = transformNodes(tree, (value, node) => {
    if (node.kind === "mediaType" && isMultipart(String(node.key))) warnOfJoinedParts(node, report);
    if (node.kind !== "schema") return value;
    const schema = value.type === "file" ? edit(value, { type: "string", format: "binary" }) : value;
    return withOneItemSchema(withNullable(inDialectOf("3.0", schema), domainOf(node)), node, report);
  });
  return indexDocument(document, tree.grammar);
}

/** In 3.0.3, `nullable` is ignored beside a `$ref`, and counts only beside a `type`. */
function withNullable(written: JsonObject, { types }: Domain): JsonObject {
  const flag = written["x-nullable"];
  if (flag === undefined) return written;
  const schema = edit(written, { "x-nullable": undefined });
  if (flag !== true) return schema;
  const type = schema.type ?? (types?.length === 1 ? types[0] : undefined);
  return edit(withRefWrapped(schema), { type, nullable: true });
}

/** In 3.0 an array must have `items`, and it cannot be a list. */
function withOneItemSchema(schema: JsonObject, node: Node, report: Report): JsonObject {
  const { items, additionalItems = true } = schema;
  if (!Array.isArray(items)) return schema.type === "array" ? edit(schema, { items: items ?? {} }) : schema;
  const message = `OpenAPI 3.0 has no tuples, so the items of ${labelOf(node)} are no longer checked by position. --target 3.1 has them.`;
  report.add("lost-in-upgrade", message, { container: node.value, key: "items" });
  const maxItems = asNumber(schema.maxItems) ?? Number.POSITIVE_INFINITY;
  const hasNoOthers = additionalItems === false || maxItems <= items.length;
  const anyOf = hasNoOthers ? items : isObject(additionalItems) ? [...items, additionalItems] : [];
  return edit(schema, {
    items: anyOf.length > 0 ? { anyOf } : {},
    additionalItems: undefined,
    maxItems: hasNoOthers ? Math.min(maxItems, items.length) : schema.maxItems,
  });
}

/** 3.0 reads `style` only in a URL-encoded form (Encoding Object). In a multipart one, each item is a part. */
function warnOfJoinedParts(body: Node, report: Report): void {
  for (const { key, value } of body.children.filter(({ keyword }) => keyword === "encoding")) {
    if (value.style === undefined) continue;
    const message = `OpenAPI 3.0 cannot join the items of ${key} into one part, so clients of ${labelOf(body)} will send a part for each. --target 3.1 can.`;
    const field = body.children.find(({ kind }) => kind === "schema")?.children.find((each) => each.key === key);
    report.add("lost-in-upgrade", message, { container: (field ?? body).value });
  }
}
