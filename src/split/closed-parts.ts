import type { Analysis } from "../analyze/analyze.js";
import type { Shape } from "../analyze/shapes.js";
import type { Report } from "../diagnostics.js";
import { own } from "../json/value.js";
import { labelOf, type Part } from "../openapi/tree.js";
import { distinct } from "../support/collections.js";
import { listOf } from "../support/words.js";

/** `additionalProperties: false` sees only the properties beside it, so it rejects those of the object's other parts. */
export function warnOfClosedParts({ tree, shapes }: Analysis, report: Report): void {
  const isClosed = ({ value }: Part): boolean =>
    value.additionalProperties === false && value.patternProperties === undefined;
  const seen = new Set<Shape | Part>();
  for (const schema of tree.parts) {
    const isComposed = schema.value.allOf !== undefined || (schema.target && schema.value.properties !== undefined);
    if (schema.kind !== "schema" || !isComposed || seen.has(shapes.of(schema))) continue;
    const shape = shapes.of(schema);
    seen.add(shape);
    const declared = [...shape.fields.values()].filter(({ holders }) => holders.length > 0);
    for (const closed of distinct([schema, ...declared.flatMap(({ holders }) => holders)]).filter(isClosed)) {
      const rejected = declared
        .map(({ name }) => name)
        .filter((name) => own(closed.value.properties, name) === undefined);
      if (rejected.length === 0 || seen.has(closed)) continue;
      seen.add(closed);
      const subject = labelOf(closed) === labelOf(schema) ? "one of its parts" : labelOf(closed);
      const message = `${labelOf(schema)} rejects its own ${listOf(rejected, "and", 3)}, because ${subject} has additionalProperties: false.`;
      report.add("closed-part", message, { node: closed.value, key: "additionalProperties" });
    }
  }
}
