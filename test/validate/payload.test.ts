import { describe, expect, test } from "vitest";
import { createValidator } from "../../src/index.js";
import { api, crud, object, PLAIN, readOnly, ref, tag, text, writeOnly } from "../support/documents.js";
import { folder, PETSTORE } from "../support/folder.js";
import { failureOf } from "../support/table.js";

const said = ({ diagnostics }) => diagnostics.map(({ severity, message }) => `${severity}: ${message}`);

describe("messages", () => {
  const Pet = object({
    "id!": readOnly,
    "name!": { ...text, minLength: 2 },
    pin: writeOnly,
    tags: { type: "array", items: object({ at: { ...text, format: "date" } }) },
  });
  const document = api(crud("Pet"), { Pet });
  test.each([
    ["POST", { name: "Rex" }, {}, []],
    ["PATCH", {}, {}, []],
    ["POST", {}, {}, ["error: name is missing, and POST /x requires it."]],
    ["POST", [], {}, ["error: The payload must be an object, not an array."]],
    [
      "PUT",
      { name: "R", tags: [{ at: "soon" }] },
      {},
      ["error: name must have at least 2 characters.", 'error: tags[0].at must have the format date, not "soon".'],
    ],
    ["POST", { id: "1", name: "Rex" }, PLAIN, ["warning: id is readOnly, and POST /x does not take it."]],
    [
      "POST",
      { id: "1", name: "Rex" },
      { readOnly: "forbid" },
      ["error: id is readOnly, and POST /x does not take it."],
    ],
    ["POST", { id: "1", name: "Rex" }, { readOnly: "allow" }, []],
    ["GET", { id: "1", name: "Rex", pin: "0" }, PLAIN, ["warning: pin is writeOnly, and GET /x does not return it."]],
  ])("%s %j with %j", async (method, payload, options, wanted) => {
    const result = (await createValidator(document, options))[method === "GET" ? "response" : "request"](
      `${method} /x`,
      payload,
    );
    expect([said(result), result.valid]).toEqual([wanted, !wanted.some((line) => line.startsWith("error"))]);
  });
});

describe("a failed oneOf reports one branch", () => {
  const members = {
    Cat: object({ "kind!": tag("Cat"), "lives!": { type: "integer" } }),
    Dog: object({ "kind!": tag("Dog"), "bark!": text, "size!": text }),
  };
  const discriminator = { propertyName: "kind" };
  test.each([
    ["the discriminator's", { discriminator }, { kind: "Dog", bark: 1, size: "s" }, "bark must be a string, not 1."],
    ["none, for an unknown value", { discriminator }, { kind: "Cow" }, 'kind must be "Cat" or "Dog", not "Cow".'],
    ["the closest", {}, { kind: "Cat", lives: "nine" }, 'lives must be an integer, not "nine".'],
  ])("%s", async (_, more, payload, message) => {
    const validator = await createValidator(api({ POST: { oneOf: [ref("Cat"), ref("Dog")], ...more } }, members));
    expect(said(validator.request("POST /x", payload))).toEqual([`error: ${message}`]);
  });
});

describe("choosing the body", () => {
  const content = (...types) => ({
    content: Object.fromEntries(types.map(([type, value]) => [type, { schema: { enum: [value] } }])),
  });
  const responses = {
    default: content(["*/*", "other"]),
    "2XX": content(["*/*", "range"]),
    201: content(["application/json", "json"], ["text/*", "text"]),
  };
  const document = { ...api({}), paths: { "/x": { get: { operationId: "read", responses } } } };
  test.each([
    [{}, "json"],
    [{ status: 201, mediaType: "Text/Plain; charset=utf-8" }, "text"],
    [{ status: 202 }, "range"],
    [{ status: "404" }, "other"],
  ])("%j", async (choice, value) => {
    const validator = await createValidator(document);
    expect(["json", "text", "range", "other"].filter((each) => validator.response("read", each, choice).valid)).toEqual(
      [value],
    );
  });

  test("what does not exist is thrown", async () => {
    const validator = await createValidator(document);
    expect(() => validator.request("raed", {})).toThrow('Did you mean "read"?');
    expect(() => validator.request("get /x", {})).toThrow("has no body");
    expect(() => validator.response("read", {}, { mediaType: "image/png" })).toThrow("has no media type image/png");
  });
});

describe("without a status or a media type", () => {
  const entry = (value) => ({ schema: { enum: [value] } });
  const json = (value) => ({ content: { "application/json": entry(value) } });
  const validatorOf = (responses) =>
    createValidator({ ...api({}, {}, "3.2.0"), paths: { "/x": { get: { operationId: "read", responses } } } });

  test.each([
    ["the first response, if none is successful", { 404: json("it"), 500: json("other") }],
    ["the only media type that is JSON", { 200: { content: { "text/xml": entry("other"), "a/b+json": entry("it") } } }],
    ["a stream's item", { 200: { content: { "application/jsonl": { itemSchema: { enum: ["it"] } } } } }],
    [
      "or its whole, if it has a schema",
      { 200: { content: { "a/b": { itemSchema: { enum: ["other"] }, ...entry("it") } } } },
    ],
  ])("the body is %s", async (_, responses) => {
    const validator = await validatorOf(responses);
    expect(["it", "other"].filter((each) => validator.response("read", each).valid)).toEqual(["it"]);
  });

  test.each([
    [{}, {}, "unknown-name", "no response for status 200. It has none."],
    [
      { 200: json(1), 404: json(1) },
      { status: 500 },
      "unknown-name",
      "no response for status 500. It has 200 and 404.",
    ],
    [{ default: json(1) }, { status: 600 }, "usage", '"600" is not an HTTP status code.'],
    [{ 204: {} }, {}, "unknown-name", "Response 204 of GET /x has no body with a schema."],
    [
      { 200: { content: { "a/b+json": entry(1), "a/c+json": entry(1) } } },
      {},
      "usage",
      "several media types, a/b+json and a/c+json.",
    ],
  ])("%j has no body for %j", async (responses, choice, code, words) => {
    const validator = await validatorOf(responses);
    expect(await failureOf((async () => validator.response("read", 1, choice))())).toMatchObject([
      { code, message: expect.stringContaining(words) },
    ]);
  });
});

test("of two operations with one id, the first is meant", async () => {
  const document = api({ POST: { enum: ["first"] }, PUT: { enum: ["second"] } });
  for (const operation of Object.values(document.paths["/x"])) operation.operationId = "send";
  const validator = await createValidator(document);
  expect(["first", "second"].filter((each) => validator.request("send", each).valid)).toEqual(["first"]);
});

describe("the command", () => {
  const run = (args, how) =>
    folder({ "in.yaml": PETSTORE, "pet.yaml": Buffer.from("\ufeffpassword: x\nname: 7\n", "utf16le") }).run(
      `validate in.yaml ${args}`,
      how,
    );

  test("points at the payload's line, and exits 1", async () => {
    expect(await run("--operation createPet --request pet.yaml")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("pet.yaml:2:1: error invalid-payload: name must be a string, not 7."),
    });
  });

  test.each([
    [" \n", 2, "<stdin>: error syntax: The payload is empty."],
    ["[1.0]", 1, "<stdin>:1:1: error invalid-payload: The payload must be an object, not an array."],
    ["null", 1, "<stdin>:1:1: error invalid-payload: The payload must be an object, not null."],
  ])("reports the whole payload %j at its start", async (stdin, code, line) => {
    const result = await run("--operation createPet --request -", { stdin });
    expect([result.code, result.stderr.split("\n")[0]]).toEqual([code, line]);
  });

  test("takes the document from standard input", async () => {
    const { run } = folder({ "pet.yaml": { name: "Rex", password: "x" } });
    expect((await run("validate - --operation createPet --request pet.yaml", { stdin: PETSTORE })).code).toBe(0);
  });

  test("reads standard input", async () => {
    expect(await run("--operation getPet --response - --status 200", { stdin: '{"id":"1","name":"Rex"}' })).toEqual({
      code: 0,
      stdout: "",
      stderr: "Checked <stdin> as the response 200 of GET /pets/{id}: valid.\n",
    });
  });

  test.each(["--request pet.yaml", "--operation createPet", "--operation createPet --request pet.yaml --status 200"])(
    "%s is a usage error",
    async (args) => {
      expect(await run(args)).toMatchObject({ code: 2, stderr: expect.stringContaining("error usage") });
    },
  );
});
