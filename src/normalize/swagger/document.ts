// Converts the structure of Swagger 2.0 to that of OpenAPI 3.0. Schemas and unknown keys stay as they are.

import type { Report } from "../../diagnostics.js";
import { edit, editAt, entriesOf, filterMembers, mapItems, objectOf, replaceMember } from "../../json/edit.js";
import { pathFinder } from "../../json/moves.js";
import { type Path, parseRef, refTo, valueAt } from "../../json/pointer.js";
import { asObject, isEqual, type Json, type JsonObject, stringsIn } from "../../json/value.js";
import { withDescribedPointersMoved } from "../../openapi/descriptions.js";
import { GRAMMARS, type Kind, mapSlots } from "../../openapi/grammar.js";
import { indexDocument } from "../../openapi/index-document.js";
import { isBareRef } from "../../openapi/keywords.js";
import { isXml } from "../../openapi/media-types.js";
import { childOf, mapChildren, type Node, pathOf } from "../../openapi/node.js";
import { mapPointers, type Relink } from "../../openapi/pointers.js";
import type { Tree } from "../../openapi/tree.js";
import { sortedBy } from "../../support/collections.js";
import { withValuesMapped } from "../renamed-members.js";
import { ComponentNames, SECTIONS, type Section, withNameKept } from "./names.js";
import { type Conversion, convertPaths, convertResponse, isInBody } from "./operations.js";
import { convertParameter } from "./parameters.js";
import { convertSecurityScheme, serversOf } from "./servers.js";

const GRAMMAR = GRAMMARS["3.0"];

const REPLACED = [
  ...Object.keys(SECTIONS),
  "host",
  "basePath",
  "schemes",
  "consumes",
  "produces",
  "servers",
  "x-servers",
  "x-ms-parameterized-host",
];

export function convertSwagger(tree: Tree, report: Report): Tree {
  const root = tree.root.value;
  const names = new ComponentNames(root, report);
  const sharedBodies = nameSharedBodies(tree, names);
  const xmlBodies = namesOfXmlBodies(tree);
  const conversion: Conversion = {
    root,
    report,
    schemaOf(holder) {
      const name = sharedBodies.get(holder);
      return name === undefined ? holder.value.schema : { $ref: refTo(["components", "schemas", name]) };
    },
  };
  const converted = mapChildren(tree.root, (child) => {
    if (child.kind === "paths") return convertPaths(child, conversion);
    if (child.kind === "response") return convertResponse(child, root.produces, conversion);
    if (child.kind !== "parameter") return child.value;
    // Each operation gets a body of its own, for its own media types.
    return isInBody(child) ? undefined : child.target ? child.value : convertParameter(child.value, report);
  });

  let document = replaceMember(
    filterMembers(converted, (key) => !REPLACED.includes(key)),
    "swagger",
    { openapi: "3.0.3" },
  );
  document = replaceMember(edit(document, { info: root.info ?? { title: "", version: "" } }), "info", {
    info: root.info ?? { title: "", version: "" },
    servers: serversOf(root),
  });
  for (const [section, key] of Object.entries(SECTIONS) as [Section, string][]) {
    const entries = entriesOf(asObject(converted[section])).map(([name, value]): [string, Json] => [
      names.of(section, name),
      section === "securityDefinitions"
        ? convertSecurityScheme(value)
        : section === "definitions"
          ? withNameKept(value, name, xmlBodies.has(name))
          : value,
    ]);
    if (section === "definitions")
      for (const [body, name] of sharedBodies) entries.push([name, body.value.schema as Json]);
    if (entries.length === 0) continue;
    document = editAt(document, ["components", key], (existing) =>
      objectOf([...entries, ...entriesOf(existing)], asObject(converted[section])),
    );
  }
  const moved = withPointersMoved(withSchemesRenamed(document, "document", names), root, names);
  return withValuesMapped(indexDocument(moved, GRAMMAR), ({ name = "" }) => names.originalOf(name));
}

/** The named schemas that are a whole body, in a document that has an XML media type. */
function namesOfXmlBodies({ nodes }: Tree): Set<string | undefined> {
  const hasXml = nodes.some(({ value }) => [...stringsIn(value.consumes), ...stringsIn(value.produces)].some(isXml));
  return new Set(nodes.filter(({ keyword }) => hasXml && keyword === "schema").map(({ target }) => target?.name));
}

/**
 * A shared body's inline schema becomes a component. If each operation had a copy, a PATCH would not see it as shared.
 */
function nameSharedBodies(tree: Tree, names: ComponentNames): Map<Node, string> {
  const bodies = tree.nodes.filter((node) => {
    const schema = isInBody(node) && (node.isTarget || node.parent?.kind !== "operation") && childOf(node, "schema");
    return schema && !isBareRef(schema.value);
  });
  const ordered = sortedBy(bodies, (body) => refTo(pathOf(body)));
  return new Map(ordered.map((body) => [body, names.claim("definitions", body.name ?? String(body.value.name))]));
}

function withSchemesRenamed(object: JsonObject, kind: Kind, names: ComponentNames): JsonObject {
  const holdsOperations = kind === "document" || kind === "paths" || kind === "pathItem";
  const inner = holdsOperations
    ? mapSlots(GRAMMAR, object, kind, (child, childKind) => withSchemesRenamed(child, childKind, names))
    : object;
  if (!Array.isArray(inner.security)) return inner;
  const renamed = (requirement: Json): Json =>
    entriesOf(asObject(requirement)).reduce((result, [name, scopes]) => {
      const newName = names.of("securityDefinitions", name);
      return newName === name ? result : replaceMember(asObject(result), name, objectOf([[newName, scopes]]));
    }, requirement);
  return edit(inner, { security: mapItems(inner.security, renamed) });
}

/** Each pointer follows its target. Where that is gone, such as a body parameter, its value is written in place. */
function withPointersMoved(document: JsonObject, before: JsonObject, names: ComponentNames): JsonObject {
  const find = pathFinder(document);
  const movedPath = (path: Path): Path | undefined => {
    const [section, name, ...rest] = path;
    const key = Object.hasOwn(SECTIONS, String(section)) && SECTIONS[section as Section];
    const usual = key
      ? ["components", key, ...(name === undefined ? [] : [names.of(section as Section, String(name))]), ...rest]
      : path;
    return find(before, path, usual);
  };
  const relink =
    (above: readonly string[]): Relink =>
    ({ text, region }) => {
      if (!text.startsWith("#/")) {
        return region === "mapping" ? names.of("definitions", text) : text;
      }
      const content = valueAt(before, parseRef(text));
      if (content === undefined) return undefined;
      const path = movedPath(parseRef(text));
      if (path) return isEqual([...path], parseRef(text)) ? text : refTo(path);
      return { content: above.includes(text) ? {} : mapPointers(content, region, GRAMMAR, relink([...above, text])) };
    };
  const relinked = mapPointers(document, "document", GRAMMAR, relink([])) as JsonObject;
  return withDescribedPointersMoved(relinked, GRAMMAR, (pointer) => {
    const path = valueAt(before, parseRef(pointer)) === undefined ? undefined : movedPath(parseRef(pointer));
    return path && refTo(path);
  });
}
