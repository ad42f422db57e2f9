// Checks the document's own structure with swagger-parser. Faults are reported, but do not stop the run.
import SwaggerParser from "@apidevtools/swagger-parser";
import type { ErrorObject } from "ajv";
import type { Report } from "../../diagnostics.js";
import { valueAt } from "../../json/pointer.js";
import type { Json } from "../../json/value.js";
import type { Tree } from "../../openapi/tree.js";
import { groupBy } from "../../support/collections.js";
import { count, reasonOf } from "../../support/words.js";
import { placeIn } from "./message.js";
import { type Problem, pathText, problemOf } from "./problems.js";
import { telling } from "./structure-errors.js";

/** The patch releases that swagger-parser knows. It does not know 3.2. */
const KNOWN_AS: Record<string, object> = {
  "2.0": { swagger: "2.0" },
  "3.0": { openapi: "3.0.3" },
  "3.1": { openapi: "3.1.0" },
};
/** What swagger-parser's draft of the 3.1 schema rejects, and the specification allows. */
const ALLOWED_IN_3_1 = [
  /^\/info\/license (identifier|url)$/,
  /\/variables\/[^/]+ description$/,
  /\/links\/[^/]+( server|\/parameters\/[^/]+ type)$/,
  /^\/paths\/[^/]+ \$ref$/,
];
const OUTSIDE_STRUCTURE = /\/(schema|definitions|examples|x-[^/]*)(\/|$)/;

export async function checkStructure({ root, grammar }: Tree, report: Report): Promise<void> {
  const version = KNOWN_AS[grammar.version];
  if (!version) return;
  if (root.value.paths === undefined && grammar.version !== "3.1") {
    const message = `The document has no paths, which OpenAPI ${grammar.version} requires.`;
    report.add("invalid-document", message, { container: root.value });
  }
  // Without `paths`, swagger-parser checks nothing else.
  const document = { paths: {}, ...JSON.parse(JSON.stringify(root.value)), ...version };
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
  const isFalse = ({ instancePath, params, keyword }: ErrorObject): boolean => {
    const what = `${instancePath} ${params.missingProperty ?? params.unevaluatedProperty ?? keyword}`;
    return grammar.version === "3.1" && ALLOWED_IN_3_1.some((pattern) => pattern.test(what));
  };
  const problems = telling(details?.filter((each) => !isFalse(each)) ?? []).map((each) =>
    problemOf(each, document as Json),
  );
  // A generator that writes `2xx` does so in every operation.
  for (const alike of groupBy(problems, (problem) => lowerCaseRangeIn(problem) ?? problem).values()) {
    const [problem] = alike as [Problem];
    const others = alike.length > 1 ? `, here and in ${count(alike.length - 1, "other place")}` : "";
    const message = `${pathText(problem.path)} ${wordsFor(problem, root.value, grammar.version)}${others}.`;
    report.add("invalid-document", message, placeIn(root.value, problem.path, { container: root.value }));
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
      { container: root.value },
    );
  }
}

function lowerCaseRangeIn({ path }: Problem): string | undefined {
  const key = String(path.at(-1));
  return path.at(-2) === "responses" && /^[1-5]xx$/i.test(key) && key !== key.toUpperCase() ? key : undefined;
}

function wordsFor(problem: Problem, document: Json, version: string): string {
  const { path, text, keyword } = problem;
  if (keyword !== "additionalProperties" && keyword !== "unevaluatedProperties") return text;
  const range = version === "2.0" ? undefined : lowerCaseRangeIn(problem);
  if (range) return `must be written ${range.toUpperCase()}`;
  return typeof valueAt(document, [...path.slice(0, -1), "$ref"]) === "string"
    ? `stands beside a $ref, where OpenAPI ${version} does not allow it. Move it into the target, or replace the $ref with a copy`
    : `is no field of OpenAPI ${version} here`;
}
