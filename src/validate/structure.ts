// The document's own structure, by swagger-parser. Its faults are reported, and stop nothing.
import SwaggerParser from "@apidevtools/swagger-parser";
import type { ErrorObject } from "ajv";
import type { Report } from "../diagnostics.js";
import type { Json } from "../json/value.js";
import type { Tree } from "../openapi/tree.js";
import { groupBy } from "../support/collections.js";
import { reasonOf } from "../support/words.js";
import { placeIn } from "./judge.js";
import { pathText, problemOf } from "./problems.js";

/** The patch releases that swagger-parser knows. It does not know 3.2. */
const KNOWN_AS: Record<string, object> = {
  "2.0": { swagger: "2.0" },
  "3.0": { openapi: "3.0.3" },
  "3.1": { openapi: "3.1.0" },
};
const OUTSIDE_STRUCTURE = /\/(schema|definitions|examples|x-[^/]*)(\/|$)/;

export async function checkStructure({ root, grammar }: Tree, report: Report): Promise<void> {
  const version = KNOWN_AS[grammar.version];
  if (!version) return;
  const document = { ...JSON.parse(JSON.stringify(root.value)), ...version };
  // References are not expanded, so that each fault is met once, where it is written.
  const faultOf = (checks: "schema" | "spec", skips: (path: string) => boolean): Promise<unknown> => {
    const validate = { schema: checks === "schema", spec: checks === "spec" };
    const options = { resolve: { external: false }, dereference: { excludedPathMatcher: skips }, validate };
    return SwaggerParser.validate(document, options as SwaggerParser.Options).then(
      () => undefined,
      (error) => error,
    );
  };
  let fault = await faultOf("schema", () => true);
  const details = (fault as { details?: ErrorObject[] } | undefined)?.details;
  for (const error of details ? telling(details) : []) {
    const { path, text, keyword } = problemOf(error, document as Json);
    const words =
      keyword === "additionalProperties" || keyword === "unevaluatedProperties"
        ? `is no field of OpenAPI ${grammar.version} here`
        : text;
    report.add(
      "invalid-document",
      `${pathText(path) || "The document"} ${words}.`,
      placeIn(root.value, path, { node: root.value }),
    );
  }
  if (details) return;
  if (grammar.version === "2.0") fault ??= await faultOf("spec", (path) => OUTSIDE_STRUCTURE.test(path));
  // A required property need not be declared, and may be in a schema that was not expanded.
  if (fault && !/listed as required/.test(reasonOf(fault))) {
    report.add(
      "invalid-document",
      reasonOf(fault)
        .replace(/^.*Validation failed\. /, "")
        .replace(/\.?$/, "."),
      { node: root.value },
    );
  }
}

/**
 * OpenAPI's schema is full of choices, and Ajv gives the errors of every branch. Of each innermost failed choice, this
 * keeps the error that most branches have.
 */
function telling(errors: ErrorObject[]): ErrorObject[] {
  const isChoice = ({ keyword }: ErrorObject): boolean => keyword === "oneOf" || keyword === "anyOf";
  const choices = new Set(errors.filter(isChoice).map(({ instancePath }) => instancePath));
  const ancestorsOf = (pointer: string): string[] =>
    [...pointer.matchAll(/\//g)].map(({ index }) => pointer.slice(0, index));
  const outer = new Set([...choices].flatMap(ancestorsOf));
  const specific = errors.filter(
    (error) => !isChoice(error) && error.keyword !== "if" && error.params.missingProperty !== "$ref",
  );
  const byChoice = groupBy(specific, ({ instancePath }) =>
    [...ancestorsOf(instancePath), instancePath].findLast((pointer) => choices.has(pointer)),
  );
  return [...byChoice].flatMap(([choice, all]) => {
    if (choice === undefined) return withoutCascades(all);
    if (outer.has(choice)) return [];
    const alike = [
      ...groupBy(
        all,
        ({ instancePath, keyword, params }) =>
          `${instancePath} ${keyword} ${params.missingProperty ?? params.additionalProperty}`,
      ).values(),
    ];
    const weight = (group: ErrorObject[]): number => group.length + (group[0]?.instancePath === choice ? 0 : 0.5);
    return alike.reduce((best, group) => (weight(group) > weight(best) ? group : best)).slice(0, 1);
  });
}

/** In 3.1's schema, a member with a fault of its own counts as unevaluated too, and so may its siblings. */
function withoutCascades(errors: ErrorObject[]): ErrorObject[] {
  const causes = errors
    .filter(({ keyword }) => keyword !== "unevaluatedProperties")
    .map(({ instancePath }) => `${instancePath}/`);
  return errors.filter(
    ({ keyword, instancePath }) =>
      keyword !== "unevaluatedProperties" || !causes.some((cause) => cause.startsWith(`${instancePath}/`)),
  );
}
