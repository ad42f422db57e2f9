import type { Position, Report } from "../diagnostics.js";
import { edit } from "../json/edit.js";
import { asNumber, asString, isObject, type Json, type JsonObject } from "../json/value.js";
import type { Version } from "../openapi/version.js";

/** Checks that a value is an OpenAPI document that we read, and fixes a version that was written as a number. */
export function recognize(value: Json, position: Position, report: Report): { document: JsonObject; version: Version } {
  if (value === null) report.fail("not-openapi", "The file is empty.", position);
  if (!isObject(value)) {
    report.fail(
      "not-openapi",
      `This is ${Array.isArray(value) ? "a list" : "plain text"}, not an OpenAPI document.`,
      position,
    );
  }
  const key = ["openapi", "swagger", "asyncapi", "swaggerVersion"].find((name) => value[name] !== undefined);
  if (key === undefined && value.overlay !== undefined) {
    const message =
      'This is an OpenAPI Overlay, not a document. Apply it to its document first, and pipe the result into "oas-split -".';
    report.fail("not-openapi", message, { container: value, key: "overlay" });
  }
  if (key === undefined) {
    report.fail("not-openapi", 'This is not an OpenAPI document: it has no "openapi" or "swagger" key.', {
      container: value,
    });
  }
  const place = { container: value, key };
  const number = asNumber(value[key]);
  const written =
    asString(value[key]) ?? (number !== undefined && Number.isInteger(number) ? `${number}.0` : String(number ?? "?"));
  if (key === "asyncapi") report.fail("not-openapi", "This is an AsyncAPI document, not OpenAPI.", place);
  const version = (key === "openapi" ? /^3\.[012](?=$|\.)/ : /^2\.0(?=$|\.)/).exec(written)?.[0] as Version | undefined;
  if (version === undefined) {
    report.fail(
      "not-openapi",
      `This is ${key === "openapi" ? "OpenAPI" : "Swagger"} ${written}, which oas-split does not read.`,
      place,
    );
  }
  if (number === undefined) return { document: value, version };
  const fixed = key === "openapi" ? `${version}.0` : version;
  report.add("mended", `"${key}" is the number ${written}, and was read as the text "${fixed}".`, place);
  return { document: edit(value, { [key]: fixed }), version };
}
