// An operation's parameters as a server has them: one object for each location.

import type { Message } from "../../analyze/messages/index.js";
import { asString } from "../../json/value.js";
import type { Node } from "../../openapi/node.js";
import type { Shapes } from "../../schema/index.js";

export const LOCATIONS = ["path", "query", "header"] as const;

/** A property of such an object. */
export interface Parameter {
  name: string;
  /** Its value must match all of them. */
  schemas: readonly Node[];
  isRequired: boolean;
  description?: string;
}

export function parametersIn(location: string, messages: readonly Message[], shapes: Shapes): Parameter[] {
  return messages.flatMap(({ kind, parameterOrHeader, holder, name = "", schema }): Parameter | Parameter[] => {
    const written = parameterOrHeader?.value;
    if (kind !== "parameter" || written?.in !== location) return [];
    const isRequired = location === "path" || written.required === true;
    const { fields, contents } = shapes.of(schema);
    const isExploded =
      holder === parameterOrHeader && (written.style ?? "form") === "form" && written.explode !== false;
    // By default an object is sent as its properties, and its own name appears nowhere: `?page=1&size=20`.
    if (location === "query" && isExploded && (fields.size > 0 || contents.some(({ role }) => role === "mapValue"))) {
      return [...fields.values()].map((field) => ({
        name: field.name,
        schemas: field.declarations,
        isRequired: isRequired && field.requiredBy.length > 0,
      }));
    }
    // Header names have no case, and Node gives them in lower case.
    const key = location === "header" ? name.toLowerCase() : name;
    return { name: key, schemas: [schema], isRequired, description: asString(written.description) };
  });
}
