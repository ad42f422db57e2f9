// What both comparisons give: `same-values.ts` for a fold, and `same-payloads.ts` for drift and for a loose fold.

import type { Place } from "../../diagnostics.js";
import type { Node } from "../../openapi/node.js";

export interface Difference {
  /** `$ref` if all that differs is which named schema stands there. */
  keyword: string;
  /** On each side, the schema that has the keyword or lacks it. */
  sides: [Node, Node];
}

/** The keyword's place, or that of the schema that lacks it. */
export function placeOf(keyword: string, { value }: Node): Place {
  return { container: value, key: keyword in value ? keyword : undefined };
}

/** Whether two schemas are known to be the same, so that neither need be looked into. */
export type IsSame = (left: Node, right: Node) => boolean;
