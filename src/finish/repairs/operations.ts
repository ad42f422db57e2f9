// Repairs of operations, their parameters and their bodies. `table.ts` says what each is for.

import { edit, mapItems, replaceMember } from "../../json/edit.js";
import { asList, asObject, asString, isEqual, type JsonObject } from "../../json/value.js";
import { withoutIdentifiers } from "../../openapi/keywords.js";
import { isForm } from "../../openapi/media-types.js";
import { folded, NameRegistry } from "../../openapi/names.js";
import { childOf, childrenOf, followed, type Node } from "../../openapi/node.js";
import { operationsIn, tagsOf } from "../../openapi/operations.js";
import { groupBy } from "../../support/collections.js";
import type { Facts, Finder } from "./model.js";

export const openObjectInQuery: Finder = (node) => {
  const object = followed(node);
  const isOpen = object.value.properties !== undefined && Boolean(object.value.additionalProperties);
  if (!isOpen || node.parent?.kind !== "parameter" || node.parent.value.in !== "query") return undefined;
  if (object === node) return (schema) => edit(schema, { additionalProperties: undefined });
  // A body that has the same schema must keep its further properties.
  const copy = edit(withoutIdentifiers(object.value), { additionalProperties: undefined, title: undefined });
  return (schema, added) =>
    edit(
      schema,
      added.once(object, () => added.add(`${object.name}Parameter`, copy)),
    );
};

/** No request can carry it. */
export const namelessParameter: Finder = (node) => {
  const isNameless = (parameter: Node): boolean => followed(parameter).value.name === "";
  const places = childrenOf(node, "parameters")
    .filter(isNameless)
    .map(({ key }) => key);
  if (places.length === 0) return undefined;
  return (holder) =>
    edit(holder, {
      parameters: mapItems(asList(holder.parameters), (each, index) => (places.includes(index) ? undefined : each)),
    });
};

export const bodyWithoutSchema: Finder = (node) => {
  if (node.kind === "operation") {
    const body = childOf(node, "requestBody");
    const isEmpty = body && isEqual(asObject(followed(body).value.content), {});
    return isEmpty ? (operation) => edit(operation, { requestBody: undefined }) : undefined;
  }
  const { value, parent, key } = node;
  const isRead = parent?.kind === "requestBody" && childrenOf(parent, "content")[0] === node && !isForm(String(key));
  if (!isRead || value.schema !== undefined || value.$ref !== undefined) return undefined;
  const schema: JsonObject = /^text\/|json|xml/.test(String(key)) ? {} : { type: "string", format: "binary" };
  return (mediaType) => edit(mediaType, { schema });
};

/** The code handles only the first media type of a request or a response, so it has no use for this schema. */
export const formAfterOtherBody: Finder = ({ value, parent, key }) => {
  if (!parent || value.schema === undefined || !isForm(String(key))) return undefined;
  const all = childrenOf(parent, "content");
  const isShared = all.some((other) => !isForm(String(other.key)) && isEqual(other.value.schema, value.schema));
  if (isShared || isForm(String(all[0]?.key))) return undefined;
  return (mediaType) => edit(mediaType, { schema: undefined, encoding: undefined });
};

export const setAsBody: Finder = (node) => {
  const list = followed(node);
  const isBody = node.parent?.parent?.kind === "requestBody" || node.parent?.value.in === "body";
  const items = isBody && list.value.uniqueItems === true ? childOf(list, "items") : undefined;
  if (!items || followed(items).children.length === 0) return undefined;
  return (schema) => edit(list === node ? schema : withoutIdentifiers(list.value), { uniqueItems: undefined });
};

/** A client does not call webhooks. It still gets their models. */
function withWebhooksHidden(document: JsonObject): JsonObject {
  return replaceMember(edit(document, { "x-webhooks": undefined }), "webhooks", {
    "x-webhooks": edit(asObject(document["x-webhooks"]), asObject(document.webhooks)),
  });
}

export const webhooks: Finder = (node) => (childOf(node, "webhooks") ? withWebhooksHidden : undefined);

export const webhookWithUsedTag: Finder = (node) => {
  const tagsUnder = (pathItems: readonly Node[]): string[] =>
    pathItems.flatMap((item) => followed(item).children.filter(({ kind }) => kind === "operation")).flatMap(tagsOf);
  const ofWebhooks = tagsUnder(childrenOf(node, "webhooks"));
  const isShared =
    ofWebhooks.length > 0 && tagsUnder(childOf(node, "paths")?.children ?? []).some((tag) => ofWebhooks.includes(tag));
  return isShared ? withWebhooksHidden : undefined;
};

/** The members of the class that each of `typescript-fetch`'s API classes extends. */
const INHERITED_METHODS = ["request", "clone", "fetchapi", "middleware"];

/** A link names its operation, and is renamed with it. */
export const methodName: Finder = ({ value }, facts) => {
  const operationId = facts.once(newOperationIds).get(asString(value.operationId));
  return operationId === undefined ? undefined : (each) => edit(each, { operationId });
};

function newOperationIds({ tree }: Facts): Map<string | undefined, string> {
  const operations = operationsIn(tree).filter(({ value }) => typeof value.operationId === "string");
  const idOf = ({ value }: Node): string => String(value.operationId);
  const byMethod = groupBy(operations, (operation) => folded(idOf(operation)));
  const renamed = operations.flatMap((operation): [string, string][] => {
    const id = idOf(operation);
    if (/^\d/.test(folded(id))) return [[id, `call_${id}`]];
    const others = /raw$/i.test(id) ? (byMethod.get(folded(id).slice(0, -"raw".length)) ?? []) : [];
    const isTaken = others.some((other) => tagsOf(other).some((tag) => tagsOf(operation).includes(tag)));
    return isTaken || INHERITED_METHODS.includes(folded(id)) ? [[id, `${id}Operation`]] : [];
  });
  const registry = new NameRegistry(operations.map(idOf));
  return new Map([...new Map(renamed)].map(([id, wanted]) => [id, registry.claim(wanted)]));
}
