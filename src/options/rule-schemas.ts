// The JSON Schemas of the options that hold rules, and so have no flag.

import type { JsonObject } from "../json/value.js";
import { BODY_VIEWS, PRESENCES, VIEWS } from "../openapi/views.js";
import { SUFFIX_KEYS } from "./options.js";

export function closed(properties: JsonObject): JsonObject {
  return { type: "object", properties, additionalProperties: false };
}

function mapOf(additionalProperties: JsonObject): JsonObject {
  return { type: "object", additionalProperties };
}

function each(keys: readonly string[], schema: JsonObject): JsonObject {
  return Object.fromEntries(keys.map((key) => [key, schema]));
}

const TEXT = { type: "string", minLength: 1 };
const PRESENCE = { enum: [...PRESENCES] };
const RULE = closed({ ...each([...VIEWS, "request"], PRESENCE), whole: { type: "boolean" } });

export const FIELDS = mapOf(RULE);
export const OPERATIONS = mapOf(
  closed({
    as: { enum: [...BODY_VIEWS] },
    partial: { type: "boolean" },
    ...each(["request", "response"], mapOf(PRESENCE)),
  }),
);
export const NAMES = mapOf(closed(each(SUFFIX_KEYS, TEXT)));
export const MATCH = {
  type: "array",
  items: { ...closed({ ...each(["keyword", "name", "description"], TEXT), rule: RULE }), required: ["rule"] },
};
