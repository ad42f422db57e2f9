// Small documents for tests, and ways to read what became of them.
import SwaggerParser from "@apidevtools/swagger-parser";
import { Ajv } from "ajv";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";

export const text = { type: "string" };
export const readOnly = { type: "string", readOnly: true };
export const writeOnly = { type: "string", writeOnly: true };
export const tag = (value) => ({ type: "string", enum: [value] });
/** Without what the bare command adds, so that a test shows one rule. */
export const PLAIN = {
  readOnly: "omit",
  writeOnly: "omit",
  stripMarkers: false,
  suffix: { output: "-Output" },
};
export const MERGE_PATCH = "application/merge-patch+json";

export const ref = (name, siblings = {}) => ({ $ref: `#/components/schemas/${name}`, ...siblings });

/** An object schema. A name that ends in `!` is required. */
export function object(properties, more = {}) {
  const required = Object.keys(properties).filter((name) => name.endsWith("!"));
  const bare = (name) => name.replace(/!$/, "");
  return {
    type: "object",
    ...(required.length > 0 && { required: required.map(bare) }),
    properties: Object.fromEntries(Object.entries(properties).map(([name, schema]) => [bare(name), schema])),
    ...more,
  };
}

function parseKey(key) {
  const [method, ...words] = key.split(" ");
  const path = words.find((word) => word.startsWith("/")) ?? "/x";
  return { method: method.toLowerCase(), path, mediaType: words.find((word) => word !== path) ?? "application/json" };
}

/** `bodies` maps "METHOD [/path] [media type]" to a schema or its name: GET's response, or the others' request. */
export function api(bodies, schemas = {}, version = "3.0.3") {
  const paths = {};
  for (const [key, body] of Object.entries(bodies)) {
    const { method, path, mediaType } = parseKey(key);
    const schema = typeof body === "string" ? ref(body) : body;
    paths[path] ??= {};
    paths[path][method] ??= { responses: { 200: { description: "Fine" } } };
    const operation = paths[path][method];
    if (version === "2.0" && method === "get") {
      operation.responses[200].schema = schema;
    } else if (version === "2.0") {
      Object.assign(operation, { consumes: [mediaType], parameters: [{ name: "body", in: "body", schema }] });
    } else {
      if (method !== "get") operation.requestBody ??= {};
      const holder = method === "get" ? operation.responses[200] : operation.requestBody;
      holder.content = { ...holder.content, [mediaType]: { schema } };
    }
  }
  const info = { title: "Test", version: "1" };
  if (version !== "2.0") return structuredClone({ openapi: version, info, paths, components: { schemas } });
  const swagger = JSON.stringify({ swagger: version, info, paths, definitions: schemas });
  return JSON.parse(swagger.replaceAll("#/components/schemas/", "#/definitions/"));
}

export const crud = (name) => ({ GET: name, POST: name, PUT: name, PATCH: name });
export const getAndPost = (name) => ({ GET: name, POST: name });
export const schemasOf = (document) => document.definitions ?? document.components?.schemas ?? {};
export const namesIn = (document) => Object.keys(schemasOf(document));

export function resolve(document, pointer) {
  const keys = pointer.split("/").slice(1);
  return keys.reduce(
    (node, key) => node?.[decodeURIComponent(key).replaceAll("~1", "/").replaceAll("~0", "~")],
    document,
  );
}

/** Schemas with all that they extend by `$ref` and `allOf`. Each comes after what it extends. */
export function partsIn(document, schemas) {
  return schemas.flatMap((schema) => {
    const bases = [schema.$ref && resolve(document, schema.$ref), ...(schema.allOf ?? [])].filter(Boolean);
    return [...partsIn(document, bases), schema];
  });
}

export function bodyOf(document, key) {
  const { method, path, mediaType } = parseKey(key);
  const follow = (node) => (node.$ref ? resolve(document, node.$ref) : node);
  const operation = document.paths[path][method];
  if (method === "get") {
    const response = follow(operation.responses[200]);
    return response.schema ?? response.content[mediaType].schema;
  }
  if (document.swagger) return follow((operation.parameters ?? document.paths[path].parameters)[0]).schema;
  return follow(operation.requestBody).content[mediaType].schema;
}

/** A stock validator, which knows nothing of readOnly or HTTP, for any schema in a document. */
export function validatorIn(document, { lenient = false } = {}) {
  const ajv = new Ajv2020({
    strict: false,
    validateSchema: false,
    meta: false,
    code: { optimize: false },
    allErrors: true,
  });
  // Ajv refuses a `nullable` without a `type`, which 3.0 says has no effect.
  const plain = (value) =>
    JSON.parse(JSON.stringify(value), (_, each) =>
      each?.nullable === true && !each.type ? { ...each, nullable: undefined } : each,
    );
  const { components, definitions, paths } = lenient ? plain(document) : document;
  return (schema) => ajv.compile({ allOf: [lenient ? plain(schema) : schema], components, definitions, paths });
}

export const accepts = (document, key, payload) => validatorIn(document)(bodyOf(document, key))(payload);

export function danglingRefs(document) {
  const refs = JSON.stringify(document).match(/"#\/[^"]*"/g) ?? [];
  return refs.map((quoted) => JSON.parse(quoted)).filter((pointer) => resolve(document, pointer) === undefined);
}

export async function assertValidOpenApi(document) {
  await SwaggerParser.validate(structuredClone(document), {
    dereference: { excludedPathMatcher: () => true },
    validate: { spec: false },
  });
}

export function deepFreeze(value) {
  if (typeof value === "object" && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

/** Ajv 2020 as it comes, which throws on an unknown keyword or format. */
export function strictAjv() {
  return addFormats(new Ajv2020({ logger: false, allErrors: true }));
}

/** Ajv for draft 7, in the mode in which Fastify compiles schemas. It fills in defaults. */
export function draft7Ajv() {
  return addFormats(new Ajv({ logger: false, useDefaults: true }));
}

/** What a body declares, its parents included, as in "name! owner owner.id tags[].label". `!` is required. */
export function fieldsOf(document, key) {
  const list = (schemas, path, above) => {
    const parts = partsIn(document, schemas);
    if (parts.some((part) => above.includes(part))) return [];
    const inner = (pick, innerPath) => {
      const found = parts.map(pick).filter((schema) => typeof schema === "object");
      return found.length > 0 ? list(found, innerPath, [...above, ...parts]) : [];
    };
    const required = parts.flatMap((part) => part.required ?? []);
    const names = new Set([...parts.flatMap((part) => Object.keys(part.properties ?? {})), ...required]);
    const fields = [...names].flatMap((name) => {
      const here = path ? `${path}.${name}` : name;
      return [here + (required.includes(name) ? "!" : ""), ...inner((part) => part.properties?.[name], here)];
    });
    return [
      ...fields,
      ...inner((part) => part.items, `${path}[]`),
      ...inner((part) => part.additionalProperties, `${path}{}`),
    ];
  };
  return list([bodyOf(document, key)], "", []).join(" ");
}
