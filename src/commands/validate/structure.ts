// Checks the document's own structure with swagger-parser. Faults are reported, but do not stop the run.
import SwaggerParser from "@apidevtools/swagger-parser";
import type { ErrorObject } from "ajv";
import type { Report } from "../../diagnostics.js";
import type { Json } from "../../json/value.js";
import type { Tree } from "../../openapi/tree.js";
import { reasonOf } from "../../support/words.js";
import { placeIn } from "./message.js";
import { pathText, problemOf } from "./problems.js";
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
  for (const error of telling(details?.filter((each) => !isFalse(each)) ?? [])) {
    const { path, text, keyword } = problemOf(error, document as Json);
    const words =
      keyword === "additionalProperties" || keyword === "unevaluatedProperties"
        ? `is no field of OpenAPI ${grammar.version} here`
        : text;
    report.add("invalid-document", `${pathText(path)} ${words}.`, placeIn(root.value, path, { container: root.value }));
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
