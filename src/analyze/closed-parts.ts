import type { Report } from "../diagnostics.js";
import { own } from "../json/value.js";
import { labelOf, type Node } from "../openapi/node.js";
import { nodesWith } from "../openapi/tree.js";
import type { Shape } from "../schema/index.js";
import { distinct } from "../support/collections.js";
import { listOf } from "../support/words.js";
import type { Analysis } from "./analyze.js";

/**
 * `additionalProperties: false` sees only the properties beside it, so it rejects those of the object's other parts.
 */
export function warnOfClosedParts({ tree, shapes }: Analysis, report: Report): void {
  const isClosed = ({ value }: Node): boolean =>
    value.additionalProperties === false && value.patternProperties === undefined;
  const seen = new Set<Shape | Node>();
  for (const schema of nodesWith(tree, (keyword) => keyword === "allOf" || keyword === "properties")) {
    const isComposed = schema.value.allOf !== undefined || schema.target;
    if (!isComposed || seen.has(shapes.of(schema))) continue;
    const shape = shapes.of(schema);
    seen.add(shape);
    const declared = [...shape.fields.values()].filter(({ declaredBy }) => declaredBy.length > 0);
    for (const closed of distinct([schema, ...declared.flatMap(({ declaredBy }) => declaredBy)]).filter(isClosed)) {
      const rejected = declared
        .map(({ name }) => name)
        .filter((name) => own(closed.value.properties, name) === undefined);
      if (rejected.length === 0 || seen.has(closed)) continue;
      seen.add(closed);
      const subject = labelOf(closed) === labelOf(schema) ? "one of its parts" : labelOf(closed);
      const message = `${labelOf(schema)} rejects its own ${listOf(rejected, "and", 3)}, because ${subject} has additionalProperties: false.`;
      report.add("closed-part", message, { container: closed.value, key: "additionalProperties" });
    }
  }
}
