// Messages that must name the one thing to do.
import { expect, test } from "vitest";
import YAML from "yaml";
import { createValidator, explain, split, validate } from "../../src/index.js";
import { api, fieldsOf, object, readOnly, ref, text, writeOnly } from "../support/documents.js";
import { folder } from "../support/folder.js";

const messagesOf = async (document) => (await validate(document)).diagnostics.map(({ message }) => message);

test("a field that is required outside an 'or null', and declared inside, has one row", async () => {
  const document = api(
    { GET: "Child" },
    {
      Base: object({ id: text }),
      Mid: { nullable: true, allOf: [ref("Base")] },
      Child: { required: ["id"], allOf: [ref("Mid")] },
    },
  );
  const [{ fields }] = (await explain(document, ["Child"], { target: "3.1" })).schemas;
  expect(fields).toMatchObject([{ path: "id", cells: { read: { presence: "required" } } }]);
});

test("a schema that only loses its markers says so", async () => {
  const { schemas } = await explain(api({ GET: "Log" }, { Log: object({ id: readOnly }) }), [], { for: "orval" });
  expect(schemas[0].causes).toEqual(["the options remove its readOnly and writeOnly"]);
});

test("a member beside a $ref is told so", async () => {
  const document = api({ GET: text }, {}, "3.1.0");
  document.components.parameters = { P: { name: "p", in: "query", schema: text } };
  document.paths["/x"].get.parameters = [{ $ref: "#/components/parameters/P", schema: text }];
  expect(await messagesOf(document)).toEqual([expect.stringContaining("schema stands beside a $ref")]);
});

test.each(["3.0.3", "3.1.0"])("2xx is told once, in %s", async (version) => {
  const document = api({ GET: text, POST: text, PUT: text }, {}, version);
  expect(await messagesOf(JSON.parse(JSON.stringify(document).replaceAll('"200"', '"2xx"')))).toEqual([
    expect.stringContaining("2xx must be written 2XX, here and in 2 other places."),
  ]);
});

test("skipped examples are counted, with the reason", async () => {
  const document = api({ "POST application/xml": object({ a: text }) });
  const examples = { one: { value: "<a/>" }, other: { externalValue: "https://example.com/a.xml" } };
  Object.assign(document.paths["/x"].post.requestBody.content["application/xml"], { examples });
  const { code, stderr } = await folder({ "in.yaml": document }).run("validate in.yaml --strict");
  expect(code).toBe(0);
  expect(stderr).toMatch(/text in application\/xml.*given as externalValue.*Skipped 2 examples/s);
});

test.each([
  ["not base64!\n", false],
  ["YWJj\n!!!!", false],
  ["YWI", false],
  ["YWJj\nYWI=\n", true],
  ["", true],
])("format: byte, with %j", async (payload, isValid) => {
  const validator = await createValidator(api({ POST: { ...text, format: "byte" } }));
  expect(validator.request("POST /x", payload).valid).toBe(isValid);
});

test.each([
  ["--for spring", {}, 'Did you mean "openapi-generator:spring"?'],
  ["--for orvl", {}, 'Did you mean "orval"?'],
  ["--for prism", {}, undefined],
  ["--strict", { overlay: "a.yaml" }, undefined],
])("%s, with %j, gets a suggestion only if one is close", async (flags, config, suggestion) => {
  const { code, stderr } = await folder({ "oas-split.config.yaml": config }).run(`in.yaml ${flags}`);
  expect([code, stderr.match(/Did you mean .*/)?.[0]]).toEqual([2, suggestion]);
});

test("the hint for a borrowed marker has the rules that make all of them count", async () => {
  const named = {
    Id: readOnly,
    Pin: writeOnly,
    In: object({ "id!": ref("Id"), a: text }),
    Out: object({ pin: ref("Pin"), a: text }),
  };
  const document = api({ POST: "In", GET: "Out" }, named);
  const warnings = (await split(document, { writeOnly: "omit" })).diagnostics.filter(
    ({ code }) => code === "borrowed-marker",
  );
  expect(warnings).toHaveLength(2);
  const result = await split(document, YAML.parse(warnings[0].hint.match(/match: .*\]/)[0]));
  expect([fieldsOf(result.document, "POST"), fieldsOf(result.document, "GET")]).toEqual(["a", "a"]);
  expect(result.diagnostics.filter(({ severity }) => severity === "warning")).toEqual([]);
});
