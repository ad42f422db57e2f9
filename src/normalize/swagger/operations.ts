// In 2.0 an operation lists its media types, and its body is among its parameters. OpenAPI 3 has `content` for both.

import type { Report } from "../../diagnostics.js";
import { edit, entriesOf, filterMembers, objectOf, replaceMember } from "../../json/edit.js";
import { asList, asObject, isEqual, type Json, type JsonObject, own, stringsIn } from "../../json/value.js";
import { isExtension } from "../../openapi/keywords.js";
import { essenceOf, isMultipart } from "../../openapi/media-types.js";
import { childrenOf, followed, mapChildren, type Node } from "../../openapi/node.js";
import { inheritedParameters } from "../../openapi/parameters.js";
import { distinct } from "../../support/collections.js";
import { isFile } from "../multipart.js";
import { convertField, convertParameter, styleOf } from "./parameters.js";
import { serversOf } from "./servers.js";

export interface Conversion {
  root: JsonObject;
  /** A schema, or a reference to it if it has become a component. */
  schemaOf(holder: Node): Json | undefined;
  report: Report;
}

/** What generators assume of an operation that lists no media types. */
const JSON_TYPE = "application/json";
const [FORM, MULTIPART] = ["application/x-www-form-urlencoded", "multipart/form-data"];

export function isInBody(parameter: Node): boolean {
  return parameter.kind === "parameter" && ["body", "formData"].includes(String(followed(parameter).value.in));
}

export function convertPaths(paths: Node, conversion: Conversion): JsonObject {
  return mapChildren(followed(paths), (item) => convertPathItem(item, conversion));
}

function convertPathItem(item: Node, conversion: Conversion): JsonObject {
  const own = withoutEmptyParameters(
    mapChildren(item, (child) =>
      child.kind === "operation" ? convertOperation(child, conversion) : listedParameter(child, conversion),
    ),
  );
  // A path item outside `paths` is not converted in place, so it is inlined here.
  return item.target && !item.target.parent
    ? edit(convertPathItem(item.target, conversion), edit(own, { $ref: undefined }))
    : own;
}

function listedParameter(parameter: Node, { report }: Conversion): JsonObject | undefined {
  if (isInBody(parameter)) return undefined;
  return parameter.target?.name === undefined ? convertParameter(followed(parameter).value, report) : parameter.value;
}

function withoutEmptyParameters(holder: JsonObject): JsonObject {
  return isEqual(holder.parameters, []) ? edit(holder, { parameters: undefined }) : holder;
}

function convertOperation(written: Node, conversion: Conversion): JsonObject {
  const { root } = conversion;
  const operation = followed(written);
  const { consumes = root.consumes, produces = root.produces, schemes } = operation.value;
  const converted = mapChildren(operation, (child) =>
    child.kind === "parameter"
      ? listedParameter(child, conversion)
      : mapChildren(followed(child), (response) => listedResponse(response, produces, conversion)),
  );
  const inBody = [...inheritedParameters(written), ...childrenOf(operation, "parameters")]
    .filter(isInBody)
    .map(followed);
  const requestBody = inBody.length > 0 ? bodyOf(inBody, stringsIn(consumes), conversion) : undefined;
  const hasOwnServers = schemes !== undefined && root.host !== undefined && !isEqual(schemes, root.schemes);
  const rest = edit(withoutEmptyParameters(converted), {
    consumes: undefined,
    produces: undefined,
    schemes: undefined,
    ...(hasOwnServers && { servers: serversOf(edit(root, { schemes })) }),
  });
  if (!requestBody) return rest;
  return rest.responses === undefined
    ? edit(rest, { requestBody })
    : replaceMember(rest, "responses", { requestBody, responses: rest.responses });
}

function bodyOf(parameters: Node[], consumes: string[], conversion: Conversion): JsonObject {
  const body = parameters.find(({ value }) => value.in === "body");
  const fields = parameters.filter(({ value }) => value.in === "formData").map(({ value }) => value);
  const listed = consumes.filter((type) => essenceOf(type) === FORM || isMultipart(type));
  const forms = listed.length > 0 ? listed : [fields.some(holdsFiles) ? MULTIPART : FORM];
  const ofBody = body ? (consumes.length > 0 ? consumes : [JSON_TYPE]) : [];
  const content = objectOf([
    ...ofBody.map((type) => [type, objectOf([["schema", body && conversion.schemaOf(body)]])] as const),
    ...(fields.length > 0 ? forms : []).map((type) => [type, formOf(fields, conversion.report)] as const),
  ]);
  const about = filterMembers(
    body?.value ?? {},
    (key) => key === "description" || key === "required" || isExtension(key),
  );
  return edit(about, { required: fields.some(({ required }) => required === true) || about.required, content });
}

function holdsFiles(field: JsonObject): boolean {
  return field.type === "file" || isFile(asObject(field.items));
}

function formOf(fields: JsonObject[], report: Report): JsonObject {
  const required = fields.filter((field) => field.required === true).map(({ name }) => String(name));
  const byName = (convert: (field: JsonObject) => Json | undefined): JsonObject =>
    objectOf(fields.map((field) => [String(field.name), convert(field)]));
  const properties = byName((field) => convertField(field, report));
  // Unless it is told otherwise, OpenAPI 3 repeats the field, as `multi` did. Files cannot be joined by commas.
  const encoding = byName((field) =>
    field.type === "array" && field.collectionFormat !== "multi" && !holdsFiles(field)
      ? styleOf(field, report)
      : undefined,
  );
  return {
    schema: { type: "object", ...(required.length > 0 && { required }), properties },
    ...(Object.keys(encoding).length > 0 && { encoding }),
  };
}

/** A shared response is converted for the document's `produces`, so an operation with others needs its own. */
function listedResponse(response: Node, produces: Json | undefined, conversion: Conversion): JsonObject {
  const target = followed(response);
  const fits = isEqual(produces, conversion.root.produces) || target.value.schema === undefined;
  return response.target?.name !== undefined && fits ? response.value : convertResponse(target, produces, conversion);
}

export function convertResponse(response: Node, produces: Json | undefined, conversion: Conversion): JsonObject {
  const { value } = response;
  if (response.target) return listedResponse(response, produces, conversion);
  const schema = conversion.schemaOf(response);
  const examples = new Map(entriesOf(asObject(value.examples)));
  const listed =
    asList(produces).length > 0 ? stringsIn(produces) : [own(schema, "type") === "file" ? "*/*" : JSON_TYPE];
  const content = distinct([...(schema === undefined ? [] : listed), ...examples.keys()]).map(
    (type): [string, Json] => {
      const example = examples.get(type);
      return [
        type,
        {
          ...(schema !== undefined && { schema }),
          ...(example !== undefined && { examples: { response: { value: example } } }),
        },
      ];
    },
  );
  const converted = mapChildren(response, (child) =>
    child.kind === "header" ? convertParameter(followed(child).value, conversion.report) : child.value,
  );
  return edit(converted, {
    description: value.description ?? "",
    schema: undefined,
    examples: undefined,
    content: content.length > 0 ? edit(asObject(value.content), objectOf(content)) : value.content,
  });
}
