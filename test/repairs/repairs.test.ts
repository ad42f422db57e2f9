// What each repair writes. `test/downstream/repairs.test.ts` shows that the generators need it.
import { expect, test } from "vitest";
import YAML from "yaml";
import { split } from "../../src/index.js";
import * as REPAIRS from "../../src/targets/repairs/index.js";
import {
  api,
  assertValidOpenApi,
  bodyOf,
  danglingRefs,
  object,
  ref,
  schemasOf,
  tag,
  text,
} from "../support/documents.js";
import { splitting } from "../support/table.js";
import { repairing as applied, userOf } from "./apply.js";
import { SAMPLES } from "./samples.js";

/** The values in `after` that differ from those in `before`, by their paths. */
function changesIn(after, before, path = "") {
  if (JSON.stringify(after) === JSON.stringify(before)) return {};
  const isMap = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
  if (!isMap(after) || !isMap(before)) return { [path]: after === undefined ? "removed" : after };
  const keys = new Set([...Object.keys(before), ...Object.keys(after)]);
  return Object.assign({}, ...[...keys].map((key) => changesIn(after[key], before[key], `${path} ${key}`.trim())));
}

test("every repair has a sample, and a profile that lists it", () => {
  expect(Object.keys(REPAIRS).filter((name) => !userOf(name))).toEqual([]);
  expect(Object.keys(SAMPLES).sort()).toEqual(Object.keys(REPAIRS).sort());
});

test("what becomes of each sample", async () => {
  const changes = {};
  for (const [name, sample] of Object.entries(SAMPLES)) {
    const { before, after } = applied(sample, [name]);
    changes[name] = changesIn(after, before);
    expect(changes[name], name).not.toEqual({});
  }
  const text = YAML.stringify(changes, { aliasDuplicateObjects: false }).replaceAll("components schemas ", "");
  await expect(text).toMatchFileSnapshot("expected/changes.yaml");
});

test.each(Object.keys(REPAIRS))("%s gives a valid document, on which a second run changes nothing", async (name) => {
  const options = { for: userOf(name).tool };
  const { document } = await split(SAMPLES[name], options);
  expect(danglingRefs(document)).toEqual([]);
  await assertValidOpenApi(document);
  expect((await split(document, options)).document).toEqual(document);
});

test.each([
  ["a generator that does not need it", { for: "openapi-generator:go" }],
  ["a generator without a profile", { for: "openapi-generator" }],
  ["a schema in --keep", { for: "openapi-generator:typescript-fetch", keep: ["Thing"] }],
])("nothing is repaired for %s", async (_, options) => {
  expect((await split(SAMPLES.commentEnd, options)).document).toEqual(SAMPLES.commentEnd);
});

const FETCH = { for: "openapi-generator:typescript-fetch" };
const JAVA = { for: "openapi-generator:java" };
const byKind = (mapping) => ({ discriminator: { propertyName: "kind", ...(mapping && { mapping }) } });
const listOf = (items) => ({ type: "array", items });
const [Bus, Van] = [object({ "kind!": text, "seats!": text }), object({ "kind!": text, "load!": text })];

test.each([
  ["a pointer from one property to another", FETCH, { It: object({ a: Van, b: ref("It/properties/a") }) }],
  ["a reserved name in a oneOf of one", FETCH, { It: { oneOf: [ref("Error")] }, Error: Bus }],
  [
    "an anyOf whose discriminator has no mapping",
    FETCH,
    { It: { anyOf: [ref("Bus"), ref("Van")], ...byKind() }, Bus, Van },
  ],
  ["a oneOf with a map of strings", FETCH, { It: { oneOf: [Van, { type: "object", additionalProperties: text }] } }],
  ["an internal schema that nothing public uses", FETCH, { It: Van, Bus: { ...Bus, "x-internal": true } }],
  ["a class named Type that only a model uses", JAVA, { It: object({ a: ref("Type") }), Type: Bus }],
  ["a string named Date", JAVA, { It: object({ a: ref("Date") }), Date: text }],
  [
    "a name that is a discriminator value",
    JAVA,
    { It: { oneOf: [ref("Map"), ref("Van")], ...byKind() }, Map: Bus, Van },
  ],
])("%s stays, since the generator copes or the name matters", async (_, options, schemas) => {
  expect(schemasOf((await split(api({ GET: "It" }, schemas), options)).document)).toEqual(schemas);
});

const repairing = (options, schemas, want, version = "3.1.0") => ({
  given: { bodies: { GET: "It" }, schemas, options, version },
  want,
});

splitting({
  "a mapping takes the values that the branches list": repairing(
    FETCH,
    {
      It: { oneOf: [ref("A"), ref("B")], ...byKind() },
      A: object({ "kind!": tag("a") }),
      B: object({ "kind!": tag("b") }),
    },
    { at: { "It/discriminator/mapping": { a: ref("A").$ref, b: ref("B").$ref } } },
  ),
  "a discriminator over an inline branch goes": repairing(
    FETCH,
    { It: { oneOf: [Bus, ref("Van")], ...byKind() }, Van },
    { at: { It: { oneOf: [Bus, ref("Van")] } } },
  ),
  "an anyOf that becomes a oneOf accepts a payload that matched two branches": repairing(
    FETCH,
    {
      It: { anyOf: [ref("Car"), ref("Van")], ...byKind({ car: ref("Car").$ref, van: ref("Van").$ref }) },
      Car: object({ "kind!": text }),
      Van,
    },
    { accepts: { GET: [{ kind: "van", load: "l" }, { kind: "car" }] }, at: { "It/oneOf/length": 2 } },
  ),
  "a child's enum still tells it from its siblings": repairing(
    JAVA,
    {
      It: { oneOf: [ref("A"), ref("B")] },
      Base: object({ "kind!": text }, byKind()),
      A: { allOf: [ref("Base"), object({ kind: tag("A") })] },
      B: { allOf: [ref("Base"), object({ kind: tag("B") })] },
    },
    { accepts: { GET: [{ kind: "A" }, { kind: "B" }] }, rejects: { GET: [{ kind: "C" }] } },
  ),
  "a date and another string become one branch": repairing(
    JAVA,
    { It: { oneOf: [{ ...text, format: "date" }, { ...text, pattern: "^P" }, { type: "integer" }] } },
    { at: { It: { oneOf: [text, { type: "integer" }] } } },
  ),
  "a pointer to a recursive inline schema gets one name": repairing(
    FETCH,
    { It: object({ all: listOf(object({ next: ref("It/properties/all/items") })) }) },
    { names: "It It_all_inner", at: { "It_all_inner/properties/next": ref("It_all_inner") } },
  ),
  "a renamed schema keeps its place in a mapping": repairing(
    JAVA,
    { It: { oneOf: [ref("Map"), ref("Van")], ...byKind({ map: "Map", van: "Van" }) }, Map: Bus, Van },
    { names: "It MapModel Van", at: { "It/discriminator/mapping/map": ref("MapModel").$ref } },
  ),
  "a value that loses its type gets a note": repairing(
    FETCH,
    { It: { oneOf: [text, { type: "object", additionalProperties: Van }], description: "Any" } },
    { at: { It: { description: "Any" } }, notes: ["tool-limit"] },
  ),
  "a child's declared value is the one in the mapping": repairing(
    FETCH,
    { It: object({ "kind!": tag("van") }, byKind()), Van: { allOf: [ref("It")], "x-ms-discriminator-value": "van" } },
    { at: { "It/discriminator/mapping": { van: ref("Van").$ref } } },
  ),
});

test("new names do not repeat others", async () => {
  const document = api({ GET: { ...text, enum: ["a", "b", "c"], "x-enum-varnames": ["C++", "C#", "C"] }, PUT: text });
  Object.assign(document.paths["/x"].get, { operationId: "clone" });
  Object.assign(document.paths["/x"].put, { operationId: "cloneOperation" });
  const output = (await split(document, FETCH)).document;
  expect(output.paths["/x"].get.operationId).toBe("cloneOperation2");
  expect(bodyOf(output, "GET")["x-enum-varnames"]).toEqual(["C2", "C3", "C"]);
});

splitting({
  "a file or a URL becomes any value": repairing(
    JAVA,
    { It: { oneOf: ["binary", "uri"].map((format) => ({ ...text, format })) } },
    { at: { It: {} } },
  ),
  "so does a nullable reference to one": repairing(
    FETCH,
    { It: object({ a: { anyOf: [ref("Any"), { type: "null" }] } }), Any: { oneOf: [text, listOf(ref("Any"))] } },
    { at: { It: object({ a: {} }), Any: {} } },
  ),
  "a dissolved oneOf hands on its nullable": repairing(
    FETCH,
    { It: { oneOf: [text, { oneOf: [Bus, Van], nullable: true }] } },
    { at: { It: { oneOf: [text, Bus, Van], nullable: true } } },
    "3.0.3",
  ),
  "an enum of null that a property uses is not hidden": repairing(
    JAVA,
    { It: object({ a: ref("Nothing") }), Nothing: { enum: [null] } },
    { at: { Nothing: {} } },
  ),
});

splitting({
  "a oneOf whose type its branches lack is not dissolved": repairing(
    FETCH,
    { It: { oneOf: [{ type: "object", oneOf: [{ required: ["a"] }, { required: ["b"] }] }, text] } },
    { accepts: { GET: ["x"] } },
  ),
  "a date does not swallow a word without a type": repairing(
    JAVA,
    { It: { oneOf: [{ ...text, format: "date", pattern: "^2" }, { enum: ["never"] }] } },
    { accepts: { GET: ["never", "2020-01-01"] } },
  ),
  "a list keeps its prefixItems": repairing(
    JAVA,
    { It: { type: ["array", "string"], prefixItems: [{ type: "integer" }], items: text } },
    { accepts: { GET: [[1, "a"]] } },
  ),
});
