// Generated documents: one like a real API's, and the graphs that would show up anything worse than linear.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { dump } from "js-yaml";

type Schemas = Record<string, object>;
type Refer = (name: string) => object;

const local: Refer = (name) => ({ $ref: `#/components/schemas/${name}` });
const ID = { type: "string", readOnly: true };

function named(count: number, prefix: string, make: (index: number) => object): Schemas {
  return Object.fromEntries(Array.from({ length: count }, (_, index) => [`${prefix}${index}`, make(index)]));
}

/** An API that reads, creates, replaces and patches each of the resources. */
function api(resources: string[], schemas: Schemas, refer = local): object {
  const pathOf = (name: string): [string, object] => {
    const content = { "application/json": { schema: refer(name) } };
    const responses = { 200: { description: `The ${name} as it is now.`, content } };
    const parameters = Object.keys(named(12, "filter", () => ({}))).map((filter) => ({
      name: filter,
      in: "query",
      description: `Keeps the ${name} with this ${filter}.`,
      schema: { type: "string" },
    }));
    const write = { requestBody: { content }, responses };
    return [`/${name}`, { get: { parameters, responses }, post: write, put: write, patch: write }];
  };
  return {
    openapi: "3.0.3",
    info: { title: "Generated", version: "1" },
    paths: Object.fromEntries(resources.map(pathOf)),
    components: { schemas },
  };
}

function resources(count: number, refer: Refer): Schemas {
  return named(count, "Thing", (index) => {
    const fields = named(12, "field", (field) => ({
      type: "string",
      description: `Field ${field} of thing ${index}, as its owner wrote it.`,
      maxLength: 200,
    }));
    return {
      type: "object",
      required: ["id", "field0"],
      properties: { id: ID, ...fields, parent: refer(`Thing${index >> 1}`) },
    };
  });
}

export function typical(count: number): object {
  const schemas = resources(count, local);
  return api(Object.keys(schemas), schemas);
}

/** Nothing but small schemas, each with a POST and a PATCH that need a variant of it. */
export function dense(count: number): object {
  const schemas = named(count, "Thing", () => ({
    type: "object",
    required: ["id", "name"],
    properties: { id: ID, name: { type: "string" }, size: { type: "integer" } },
  }));
  const pathOf = (name: string): [string, object] => {
    const content = { "application/json": { schema: local(name) } };
    const write = { requestBody: { content }, responses: { 200: { description: "Done", content } } };
    return [`/${name}`, { post: write, patch: write }];
  };
  return { ...api([], schemas), paths: Object.fromEntries(Object.keys(schemas).map(pathOf)) };
}

/** Writes each schema to a file of its own, and gives the main document. */
export function scattered(count: number, folder: string): object {
  mkdirSync(join(folder, "models"), { recursive: true });
  const schemas = resources(count, (name) => ({ $ref: `${name}.yaml` }));
  for (const [name, schema] of Object.entries(schemas)) {
    writeFileSync(join(folder, "models", `${name}.yaml`), dump(schema));
  }
  return api(Object.keys(schemas).slice(count >> 1), {}, (name) => ({ $ref: `models/${name}.yaml` }));
}

function linked(count: number, last: object): object {
  const link = (index: number): object => (index < count - 1 ? { next: local(`S${index + 1}`) } : last);
  return api(
    ["S0"],
    named(count, "S", (index) => ({ type: "object", properties: link(index) })),
  );
}

export const GRAPHS: Record<string, (count: number) => object> = {
  chain: (count) => linked(count, { id: ID }),
  cycle: (count) => linked(count, { id: ID, next: local("S0") }),
  hierarchy: (count) => {
    const Base = {
      type: "object",
      required: ["id", "kind"],
      discriminator: { propertyName: "kind" },
      properties: { id: ID, kind: { type: "string" } },
    };
    const children = named(count, "S", (index) => ({
      allOf: [local("Base"), { properties: { [`p${index}`]: { type: "string" } } }],
    }));
    return api(["Base"], { Base, ...children });
  },
};
