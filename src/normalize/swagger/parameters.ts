// 2.0 describes the value of a parameter, a header or a form's field on the object itself. OpenAPI 3 gives it a schema.

import type { Report } from "../../diagnostics.js";
import { edit, entriesOf, filterMembers, objectOf } from "../../json/edit.js";
import { asObject, isObject, type JsonObject } from "../../json/value.js";
import { BOUNDS } from "../../openapi/keywords.js";
import { IGNORED_HEADERS } from "../../openapi/parameters.js";
import type { Tree } from "../../openapi/tree.js";

const OF_THE_VALUE = new Set<string>([
  ...["type", "format", "items", "default", "enum", "pattern", "multipleOf", "uniqueItems", "x-nullable"],
  ...BOUNDS.flat(),
]);
const OF_THE_PARAMETER = ["name", "in", "required", "allowEmptyValue", "collectionFormat", "schema"];

/** By `collectionFormat`, for a query or a form. A path and a header have only commas. */
const STYLES = new Map<unknown, JsonObject>([
  ["csv", { style: "form", explode: false }],
  ["ssv", { style: "spaceDelimited", explode: false }],
  ["pipes", { style: "pipeDelimited", explode: false }],
  ["multi", { style: "form", explode: true }],
]);

export function warnOfIgnoredHeaders({ grammar, nodes }: Tree, report: Report): void {
  if (grammar.version !== "2.0") return;
  for (const { value } of nodes.filter((node) => node.kind === "parameter" && node.value.in === "header")) {
    const instead = IGNORED_HEADERS.get(String(value.name).toLowerCase());
    if (instead === undefined) continue;
    const message = `OpenAPI 3 ignores the header parameter ${value.name}, so clients may not send it. Describe it with ${instead} instead.`;
    report.add("lost-in-upgrade", message, { container: value, key: "name" });
  }
}

/** Converts a response header, or a parameter that is not in the body. */
export function convertParameter(written: JsonObject, report: Report): JsonObject {
  const value = filterMembers(written, (key) => OF_THE_VALUE.has(key));
  const rest = filterMembers(written, (key) => !OF_THE_VALUE.has(key) && key !== "collectionFormat");
  const hasValue = Object.keys(value).length > 0 || (written.schema ?? written.content) === undefined;
  return edit(rest, {
    ...(written.in === "path" && { required: true }),
    ...(written.in !== "query" && { allowEmptyValue: undefined }),
    ...(written.in === "query" && written["x-ms-skip-url-encoding"] === true && { allowReserved: true }),
    ...styleOf(written, report),
    ...(hasValue && { schema: edit(asObject(written.schema), withPlainItems(value, report)) }),
    ...("x-example" in written && { "x-example": undefined, example: written["x-example"] }),
  });
}

/** A form's field as a property of the form. */
export function convertField(written: JsonObject, report: Report): JsonObject {
  const entries = entriesOf(written).filter(([key]) => !OF_THE_PARAMETER.includes(key));
  const schema = objectOf(
    entries.map(([key, value]) => [key === "x-example" ? "example" : key, value]),
    written,
  );
  return edit(asObject(written.schema), withPlainItems(schema, report));
}

/** The `style` and `explode` of a list. A format that OpenAPI 3 lacks is kept in `x-collectionFormat`. */
export function styleOf(written: JsonObject, report: Report): JsonObject {
  if (written.type !== "array") return {};
  const format = written.collectionFormat ?? "csv";
  const hasStyles = written.in === "query" || written.in === "formData";
  const style = hasStyles ? STYLES.get(format) : format === "csv" ? { style: "simple" } : undefined;
  return style ?? unsupportedFormat(written, `in a ${written.in ?? "header"}`, report);
}

function unsupportedFormat(written: JsonObject, where: string, report: Report): JsonObject {
  const format = written.collectionFormat ?? "csv";
  const message = `OpenAPI 3 has no style for collectionFormat ${JSON.stringify(format)} ${where}, so clients will write this list in another way.`;
  report.add("lost-in-upgrade", message, { container: written, key: "collectionFormat" });
  return { "x-collectionFormat": format };
}

function withPlainItems(schema: JsonObject, report: Report): JsonObject {
  const { items } = schema;
  if (!isObject(items)) return schema.type === "array" && items === undefined ? edit(schema, { items: {} }) : schema;
  const format = items.type === "array" ? unsupportedFormat(items, "in a list of lists", report) : {};
  return edit(schema, { items: withPlainItems(edit(items, { collectionFormat: undefined, ...format }), report) });
}
