// What swagger2openapi loses of forms and parameters.
import { edit, entriesOf, mapMembers, objectOf } from "../json/edit.js";
import { asList, asObject, type Json, type JsonObject } from "../json/value.js";
import { GRAMMARS, type Kind, mapSlots } from "../openapi/grammar.js";

/** The 2.0 object that a converted one was made from. */
type OriginOf = (converted: Json) => JsonObject | undefined;

const [FORM, MULTIPART] = ["application/x-www-form-urlencoded", "multipart/form-data"];

/** By `collectionFormat`. OpenAPI 3 repeats the field unless told otherwise, as `multi` did. */
const STYLES: Record<string, string> = { csv: "form", ssv: "spaceDelimited", pipes: "pipeDelimited" };

export function withFormsMended(document: JsonObject, originOf: OriginOf): JsonObject {
  const visit = (object: JsonObject, kind: Kind): JsonObject => {
    if (kind === "schema") return object;
    const inner = mapSlots(GRAMMARS["3.0"], object, kind, visit);
    if (kind === "requestBody") return withEncodings(inner, originOf);
    return kind === "parameter" || kind === "header" ? withSchemaKeywords(inner) : inner;
  };
  return visit(document, "document");
}

function withEncodings(body: JsonObject, originOf: OriginOf): JsonObject {
  let isRequired = false;
  const content = mapMembers(asObject(body.content), (media, type) => {
    const schema = asObject(asObject(media).schema);
    if ((type !== FORM && type !== MULTIPART) || schema.properties === undefined) return media;
    isRequired ||= asList(schema.required).length > 0;
    const encodings = entriesOf(asObject(schema.properties)).map(([name, property]): [string, Json | undefined] => {
      const parameter = originOf(property);
      const style = parameter?.type === "array" ? STYLES[String(parameter.collectionFormat ?? "csv")] : undefined;
      return [name, style && { style, explode: false }];
    });
    const encoding = objectOf(encodings);
    return Object.keys(encoding).length > 0 ? edit(asObject(media), { encoding }) : media;
  });
  return edit(body, { content, required: isRequired || body.required });
}

/** `x-nullable` belongs to the value. */
function withSchemaKeywords(parameter: JsonObject): JsonObject {
  const nullable = parameter["x-nullable"];
  if (nullable === undefined || parameter.schema === undefined) return parameter;
  return edit(parameter, {
    "x-nullable": undefined,
    schema: edit(asObject(parameter.schema), { "x-nullable": nullable }),
  });
}
