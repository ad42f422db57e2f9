// Repairs of operations, their parameters and their bodies.

import { edit, editAt, mapItems, objectOf, replaceMember } from "../../json/edit.js";
import type { Json } from "../../json/value.js";
import { asList, asObject, asString, isEqual, type JsonObject, own } from "../../json/value.js";
import { withoutIdentifiers } from "../../openapi/keywords.js";
import { isForm } from "../../openapi/media-types.js";
import { folded, NameRegistry, pascalCased } from "../../openapi/names.js";
import { childOf, childrenOf, followed, type Node } from "../../openapi/node.js";
import { operationsIn, tagsOf } from "../../openapi/operations.js";
import { groupBy } from "../../support/collections.js";
import { closure } from "../../support/graph.js";
import type { Facts } from "../facts.js";
import { repair } from "../repair.js";

/** A query parameter's object with `additionalProperties` is not imported. Apideck. */
export const openObjectInQuery = repair(["$ref", "additionalProperties"], (node) => {
  const object = followed(node);
  const isOpen = object.value.properties !== undefined && Boolean(object.value.additionalProperties);
  if (!isOpen || node.parent?.kind !== "parameter" || node.parent.value.in !== "query") return undefined;
  if (object === node) return (schema) => edit(schema, { additionalProperties: undefined });
  // A body that has the same schema must keep its further properties.
  const copy = edit(withoutIdentifiers(object.value), { additionalProperties: undefined, title: undefined });
  return (schema, { added }) =>
    edit(
      schema,
      added.once(object, () => added.add(`${object.name}Parameter`, copy)),
    );
});

/**
 * A parameter whose name is empty gets an argument without a name. Notion.
 * No request can carry it.
 */
export const namelessParameter = repair(["operation", "pathItem"], (node) => {
  const isNameless = (parameter: Node): boolean => followed(parameter).value.name === "";
  const places = childrenOf(node, "parameters")
    .filter(isNameless)
    .map(({ key }) => key);
  if (places.length === 0) return undefined;
  return (holder) =>
    edit(holder, {
      parameters: mapItems(asList(holder.parameters), (each, index) => (places.includes(index) ? undefined : each)),
    });
});

/** A request body without a schema crashes the generator. Postman, Just Eat. */
export const bodyWithoutSchema = repair(["operation", "mediaType"], (node) => {
  if (node.kind === "operation") {
    const body = childOf(node, "requestBody");
    const isEmpty =
      body && followed(body).value.$ref === undefined && isEqual(asObject(followed(body).value.content), {});
    return isEmpty ? (operation) => edit(operation, { requestBody: undefined }) : undefined;
  }
  const { value, parent, key } = node;
  const isRead = parent?.kind === "requestBody" && childrenOf(parent, "content")[0] === node && !isForm(String(key));
  if (!isRead || value.schema !== undefined || value.$ref !== undefined) return undefined;
  const schema: JsonObject = /^text\/|json|xml/.test(String(key)) ? {} : { type: "string", format: "binary" };
  return (mediaType) => edit(mediaType, { schema });
});

const CALLBACK = "formModels";

/**
 * The model of a form that is not the first media type is imported, but not written. Shutterstock, remove.bg.
 * It is written if anything else uses it. A callback does, and gets no code.
 */
export const formAfterOtherBody = repair(["operation", "mediaType"], (node, facts) => {
  if (node.kind === "mediaType") {
    const schema = facts.once(lateForms).get(node);
    return schema && !schema.target
      ? (mediaType, { added }) => edit(mediaType, { schema: added.add(formNameFor(node), asObject(mediaType.schema)) })
      : undefined;
  }
  const holders = [childOf(node, "requestBody"), ...(childOf(node, "responses")?.children ?? [])];
  const forms = holders
    .flatMap((each) => (each ? childrenOf(followed(each), "content") : []))
    .flatMap((each) => facts.once(lateForms).get(each) ?? []);
  if (forms.length === 0 || forms.some(({ target }) => !target) || own(node.value.callbacks, CALLBACK))
    return undefined;
  const callbackFor = ({ value: { $ref } }: Node, index: number): [string, Json] => [
    `{$url}/${index}`,
    {
      post: {
        requestBody: { content: { "application/json": { schema: { $ref: $ref as string } } } },
        responses: { default: { description: "Never sent" } },
      },
    },
  ];
  return (operation) =>
    editAt(operation, ["callbacks"], (all) => edit(all, { [CALLBACK]: objectOf(forms.map(callbackFor)) }));
});

/** The schema of each such form, by its media type. */
function lateForms({ tree }: Facts): Map<Node, Node> {
  const forms = tree.nodes.filter(({ kind, key }) => kind === "mediaType" && isForm(String(key)));
  return new Map(
    forms.flatMap((form) => {
      const [schema, all] = [childOf(form, "schema"), childrenOf(form.parent as Node, "content")];
      const isShared = all.some(
        (other) => !isForm(String(other.key)) && isEqual(other.value.schema, form.value.schema),
      );
      const isModel = schema && followed(schema).children.length > 0;
      return isModel && !isShared && !isForm(String(all[0]?.key)) ? [[form, schema] as const] : [];
    }),
  );
}

function formNameFor(mediaType: Node): string {
  const operation = [...closure([mediaType], ({ parent }) => [parent])].find(({ kind }) => kind === "operation");
  return `${pascalCased(asString(operation?.value.operationId) ?? "")}Form`;
}

/** A body with `uniqueItems` is a `Set`, on which the code calls `map`. Spoonacular. */
export const setAsBody = repair(["$ref", "uniqueItems"], (node) => {
  const list = followed(node);
  const isBody = node.parent?.parent?.kind === "requestBody" || node.parent?.value.in === "body";
  const items = isBody && list.value.uniqueItems === true ? childOf(list, "items") : undefined;
  if (!items || followed(items).children.length === 0) return undefined;
  return (schema) => edit(list === node ? schema : withoutIdentifiers(list.value), { uniqueItems: undefined });
});

/** A client does not call webhooks. It still gets their models. */
function withWebhooksHidden(document: JsonObject): JsonObject {
  return replaceMember(edit(document, { "x-webhooks": undefined }), "webhooks", {
    "x-webhooks": edit(asObject(document["x-webhooks"]), asObject(document.webhooks)),
  });
}

/** The class for 3.1's `webhooks` has imports without names. Paddle. */
export const webhooks = repair(["document"], (node) => (childOf(node, "webhooks") ? withWebhooksHidden : undefined));

/** That class also replaces the one for the operations with the same tag, which are then lost. */
export const webhookWithUsedTag = repair(["document"], (node) => {
  const tagsUnder = (pathItems: readonly Node[]): string[] =>
    pathItems.flatMap((item) => followed(item).children.filter(({ kind }) => kind === "operation")).flatMap(tagsOf);
  const ofWebhooks = tagsUnder(childrenOf(node, "webhooks"));
  const isShared =
    ofWebhooks.length > 0 && tagsUnder(childOf(node, "paths")?.children ?? []).some((tag) => ofWebhooks.includes(tag));
  return isShared ? withWebhooksHidden : undefined;
});

/** The members of the class that each of `typescript-fetch`'s API classes extends. */
const INHERITED_METHODS = ["request", "clone", "fetchapi", "middleware"];

/**
 * An `operationId` that starts with a digit, or is `getFileRaw` beside `getFile`, gives no usable method. WMATA, Gitea.
 * A link names its operation, and is renamed with it.
 */
export const methodName = repair(["operation", "link"], ({ value }, facts) => {
  const operationId = facts.once(newOperationIds).get(asString(value.operationId));
  return operationId === undefined ? undefined : (each) => edit(each, { operationId });
});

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
