// Recognizes schemas that are empty, for example because a view has deleted all their properties.

import { edit } from "../json/edit.js";
import { asList, asObject, isObject, type Json } from "../json/value.js";
import { isAssertion } from "./keywords.js";

/** Whether a schema demands nothing more than `type: object`. */
export function saysNothing(schema: Json | undefined): boolean {
  const isIdle = ([keyword, content]: [string, Json]): boolean => {
    if (keyword === "properties") return Object.keys(asObject(content)).length === 0;
    return keyword === "type" ? [content].flat().includes("object") : !isAssertion(keyword);
  };
  return isObject(schema) && Object.entries(schema).every(isIdle);
}

export function onlyExtends(schema: Json): boolean {
  if (!isObject(schema)) return false;
  return saysNothing(edit(schema, { allOf: undefined, $ref: undefined })) && asList(schema.allOf).every(onlyExtends);
}
