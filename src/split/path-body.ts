// In 2.0 a path may declare its operations' body. If they need different ones, each gets its own.
import type { Analysis } from "../analyze/analyze.js";
import { inheritedParameters, isBodyParameter, type Site, siteOf } from "../analyze/messages.js";
import { edit, mapItems, mapMembers, withItems } from "../json/edit.js";
import { asList, isObject, type JsonObject } from "../json/value.js";
import type { Part } from "../openapi/tree.js";
import type { Linker } from "./usage.js";

/** `value` is the path item with its operations rewritten. */
export function withPathBody(
  path: Part,
  value: JsonObject,
  site: Site,
  linker: Linker,
  { tree, settings }: Analysis,
): JsonObject {
  const body = path.children.find(isBodyParameter);
  if (!body) return value;
  const users = path.children.filter(
    (child) => child.kind === "operation" && inheritedParameters(child).includes(body),
  );
  const sites = users.length > 0 ? users.map((operation) => siteOf(operation, site, tree, settings)) : [site];
  const bodies = sites.map((each) => linker.embed(body, each));
  const common = linker.isSameFor(body, sites) ? bodies[0] : undefined;
  const parameters = mapItems(asList(value.parameters), (each, index) => (index === body.key ? common : each));
  const item = edit(value, { parameters: parameters.length > 0 ? parameters : undefined });
  if (common) return item;
  return mapMembers(item, (operation, method) => {
    const ownBody = bodies[users.findIndex(({ keyword }) => keyword === method)];
    if (!ownBody || !isObject(operation)) return operation;
    return edit(operation, { parameters: withItems(asList(operation.parameters), [ownBody]) });
  });
}
