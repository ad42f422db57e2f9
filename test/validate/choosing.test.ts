// Which body of an operation a payload is checked against.
import { expect, test } from "vitest";
import { createValidator } from "../../src/index.js";
import { api, object, readOnly, ref } from "../support/documents.js";

/** Each body requires a property that is named after its status and media type. */
async function chosen(statuses, mediaTypes, choice, operation = "GET /x") {
  const content = (status) =>
    Object.fromEntries(mediaTypes.map((type) => [type, { schema: { required: [`${status} ${type}`] } }]));
  const responses = Object.fromEntries(
    statuses.map((status) => [status, { description: "Fine", content: content(status) }]),
  );
  const validator = await createValidator({ ...api({}), paths: { "/x": { get: { responses } } } });
  return validator.response(operation, {}, choice).diagnostics[0].pointer.slice(1).replace("~1", "/");
}

test.each([
  [["101", "302", "2XX"], {}, "2XX"],
  [["102", "201", "204"], {}, "201"],
  [["x-note", "default"], {}, "default"],
  [["200", "4xx"], { status: "4xx" }, "4xx"],
  [["200", "default"], { status: "default" }, "default"],
])("of the responses %j, %j means %s", async (statuses, choice, want) => {
  expect(await chosen(statuses, ["a/b"], choice)).toBe(`${want} a/b`);
});

test.each(["1200", "2000"])("%s is no status", async (status) => {
  await expect(chosen(["default"], ["a/b"], { status })).rejects.toThrow("is not an HTTP status code");
});

test("application/json comes before other kinds of JSON", async () => {
  expect(await chosen(["200"], ["a/b+json", "application/json"])).toBe("200 application/json");
});

test("a media type that is given must fit, even if there is only one", async () => {
  await expect(chosen(["200"], ["a/b"], { mediaType: "a/c" })).rejects.toThrow("has no media type a/c");
});

test("the method may be in lower case, with spaces around it", async () => {
  expect(await chosen(["200"], ["a/b"], {}, " get  /x ")).toBe("200 a/b");
});

test("a 2.0 body fits each media type that its operation lists, or any if it lists none", async () => {
  const document = api({ GET: object({ "a!": {} }), POST: object({ "a!": {} }) }, {}, "2.0");
  document.paths["/x"].post.consumes = ["a/b", "a/c"];
  const { request, response } = await createValidator(document);
  const choice = { mediaType: "a/c" };
  expect([request("POST /x", { a: 1 }, choice).valid, response("GET /x", { a: 1 }, choice).valid]).toEqual([
    true,
    true,
  ]);
});

test("a parameter is no body", async () => {
  const document = api({ GET: ref("Pet") }, { Pet: object({ id: readOnly }) });
  document.paths["/x"].get.parameters = [{ name: "a", in: "query", schema: ref("Pet") }];
  const { request } = await createValidator(document);
  expect(() => request("GET /x", {})).toThrow("has no body");
});
