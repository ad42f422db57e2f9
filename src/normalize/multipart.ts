// 3.0 and 3.1 find the content type of a multipart body's part in different ways. An upgrade must not change it.

import { edit, editAt, filterMembers, mapMembers } from "../json/edit.js";
import { isObject, type Json, type JsonObject } from "../json/value.js";
import { isMultipart } from "../openapi/media-types.js";
import { childrenOf, type Node } from "../openapi/node.js";
import type { Tree } from "../openapi/tree.js";
import { basesOf, unionBranchesOf } from "../schema/index.js";
import { closure } from "../support/graph.js";

const BINARY = "application/octet-stream";

/** 3.0 ignores these in a multipart body. In 3.1 they count, and make it ignore `contentType`. */
const STYLE_KEYS = ["style", "explode", "allowReserved"];

/** Gives a function to apply to each node. `keepsStyles` is for a 2.0 document, whose `collectionFormat` did count. */
export function multipartUpgrader(tree: Tree, keepsStyles: boolean): (value: JsonObject, node: Node) => JsonObject {
  const bodies = new Set(tree.nodes.filter(({ kind, key }) => kind === "mediaType" && isMultipart(String(key))));
  const partSchemas = valuesOf([...bodies].flatMap(partsIn));
  return (value, node) => {
    if (partSchemas.has(node)) return withContentKeywords(value);
    if (!bodies.has(node)) return value;
    const body = keepsStyles ? value : withoutStyles(value);
    // `encoding` counts only in a request.
    return node.parent?.kind === "requestBody" ? partsIn(node).reduce(withFileType, body) : body;
  };
}

function sameValue(schema: Node): Node[] {
  return [...basesOf(schema), ...unionBranchesOf(schema)];
}

/** The schemas of a body's properties and map values. */
function partsIn(body: Node): Node[] {
  return [...closure(childrenOf(body, "schema"), sameValue)].flatMap(({ children }) =>
    children.filter(({ role }) => role === "property" || role === "mapValue"),
  );
}

/** All that describes the values of some parts. Each item of a list is a part of its own. */
function valuesOf(parts: Node[]): Set<Node> {
  return closure(parts, (schema) => [...sameValue(schema), ...childrenOf(schema, "items")]);
}

export function isFile({ type, format }: JsonObject): boolean {
  return type === "file" || format === "binary";
}

/** Adds what 3.1 reads where 3.0 read `format`. */
function withContentKeywords(schema: JsonObject): JsonObject {
  if (schema.contentMediaType !== undefined || schema.contentEncoding !== undefined) return schema;
  if (isFile(schema)) return edit(schema, { contentMediaType: BINARY });
  return schema.format === "byte" ? edit(schema, { contentEncoding: "base64" }) : schema;
}

function withoutStyles(body: JsonObject): JsonObject {
  const unstyled = (part: Json): Json =>
    isObject(part) ? filterMembers(part, (key) => !STYLE_KEYS.includes(key)) : part;
  return isObject(body.encoding) ? edit(body, { encoding: mapMembers(body.encoding, unstyled) }) : body;
}

/** In 3.1 a part of the type string is `text/plain`, whatever its format. */
function withFileType(body: JsonObject, part: Node): JsonObject {
  const typed = [...valuesOf([part])].filter(({ value }) => value.type !== undefined && value.type !== "array");
  const isSurelyFile = typed.length > 0 && typed.every(({ value }) => isFile(value));
  if (part.role !== "property" || !isSurelyFile) return body;
  const contentType = typed[0]?.value.contentMediaType ?? BINARY;
  return editAt(body, ["encoding", String(part.key)], (encoding) =>
    edit(encoding, { contentType: encoding.contentType ?? contentType }),
  );
}
