import type { Message, Operation } from "../../analyze/messages/index.js";
import { asObject, asString, isObject, type Json, own } from "../../json/value.js";
import { componentName } from "../../openapi/names.js";
import { componentOf } from "../../openapi/node.js";
import { distinct } from "../../support/collections.js";

export const INDEX_FILE = "index.json";
export const DIALECTS = {
  "2020-12": "https://json-schema.org/draft/2020-12/schema",
  7: "http://json-schema.org/draft-07/schema#",
};
const WINDOWS_DEVICES = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** A name that is safe as a file's on any system: no separator, no leading dot, no device, and not too long. */
export function fileStem(name: string): string {
  const stem = componentName(name)
    .replace(/^[.-]/, "_")
    .replace(/\.{2,}/g, "_")
    .slice(0, 150);
  return WINDOWS_DEVICES.test(stem) ? `_${stem}` : stem;
}

/** The files that an index lists, except names that we would never write. `undefined` if the index is not ours. */
export function filesListedIn(text: string | undefined): string[] | undefined {
  let index: Json;
  try {
    index = JSON.parse(text ?? "");
  } catch {
    return undefined;
  }
  if (!isObject(index) || Object.keys(index).join() !== "operations,schemas") return undefined;
  const valuesOf = (map: Json | undefined): Json[] => Object.values(asObject(map));
  const ofOperations = valuesOf(index.operations).flatMap((each) => [
    own(each, "parameters"),
    own(each, "request"),
    ...valuesOf(own(each, "responses")),
  ]);
  const names = [index.schemas, ...ofOperations].flatMap(valuesOf).map(String);
  return distinct(names).filter((name) => /^\w[\w.-]*\.json$/.test(name) && name.toLowerCase() !== INDEX_FILE);
}

/** A body is named after its operation, or after the shared component that it is written in. */
export function bodyName({ operation, status, schema }: Message): string {
  const shared = componentOf(schema);
  const isShared = shared !== undefined && shared.kind !== "pathItem" && shared.kind !== "callback";
  const prefix = isShared ? shared.name : operationName(operation);
  if (status === undefined) return `${prefix}-request`;
  return isShared ? `${prefix}-response` : `${prefix}-response-${status}`;
}

export function operationName({ node, label }: Operation): string {
  const fromLabel = label
    .toLowerCase()
    .replace(/[^\w.]+/g, "-")
    .replace(/-$/, "");
  return asString(node.value.operationId) ?? fromLabel;
}
