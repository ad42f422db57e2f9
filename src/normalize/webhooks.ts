import { edit, filterMembers, replaceMember } from "../json/edit.js";
import { parseRef, refTo } from "../json/pointer.js";
import { isObject, type JsonObject } from "../json/value.js";
import { indexDocument } from "../openapi/index-document.js";
import { mapPointers } from "../openapi/pointers.js";
import type { Tree } from "../openapi/tree.js";

/** Moves `x-webhooks` to `webhooks`, which OpenAPI has from 3.1 on. An entry stays if `webhooks` has its name already. */
export function withWebhooksMoved(tree: Tree): Tree {
  const { root, grammar } = tree;
  const { "x-webhooks": extension, webhooks = {} } = root.value;
  if (!isObject(extension) || !isObject(webhooks)) return tree;
  const moves = (name: string): boolean => !Object.hasOwn(webhooks, name) && isObject(extension[name]);
  const moved = filterMembers(extension, moves);
  const left = filterMembers(extension, (name) => !moves(name));
  const document = replaceMember(edit(root.value, { webhooks: undefined }), "x-webhooks", {
    webhooks: root.value.webhooks ? edit(webhooks, moved) : moved,
    ...(Object.keys(left).length > 0 && { "x-webhooks": left }),
  });
  const relinked = mapPointers(document, "document", grammar, ({ text }) => {
    const [section, name = "", ...rest] = text.startsWith("#/") ? parseRef(text) : [];
    return section === "x-webhooks" && moves(name) ? refTo(["webhooks", name, ...rest]) : undefined;
  });
  return indexDocument(relinked as JsonObject, grammar);
}
