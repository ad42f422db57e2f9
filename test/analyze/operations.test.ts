// What an operation says about its body as a whole, in the document or in the config.
import { describe, expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, object, readOnly, ref, text } from "../support/documents.js";
import { failureOf, splitting } from "../support/table.js";

const Place = object({ "city!": text });
const Task = object({ "title!": text, note: text });
const Change = object({ "title!": text, place: ref("Place"), rush: { type: "boolean", default: true } });
const on = (method, members) => (document) => Object.assign(document.paths["/x"][method], members);

describe("x-split-partial", () => {
  const given = (more) => ({
    bodies: { "GET /place": "Place", PATCH: "Change", "PATCH /other": "Change" },
    schemas: { Place, Change },
    ...more,
  });
  const [whole, partial] = ["title! place place.city! rush", "title place place.city rush"];
  const annotated = on("patch", { "x-split-partial": true });
  splitting({
    "makes one body partial at every depth, and renames nothing": {
      given: given({ change: annotated }),
      want: {
        fields: { PATCH: partial, "PATCH /other": whole },
        names: "Place Place-Patch Change Change-Patch",
        at: {
          "Change-Patch/properties/rush": { type: "boolean" },
          "#/paths/~1x/patch/x-split-partial": undefined,
          "#/paths/~1x/patch/x-split-as": undefined,
        },
      },
    },
    "false in the config overrides it": {
      given: given({ change: annotated, options: { operations: { "PATCH /x": { partial: false } } } }),
      want: { fields: { PATCH: whole } },
    },
    "an exact key overrides a pattern": {
      given: given({ options: { operations: { "PATCH *": { partial: true }, "PATCH /x": { partial: false } } } }),
      want: { fields: { PATCH: whole, "PATCH /other": partial } },
    },
    "a key that says something else does not": {
      given: given({ options: { operations: { "PATCH *": { partial: true }, "PATCH /x": { as: "patch" } } } }),
      want: { fields: { PATCH: partial }, names: "Place Place-Patch Change", notes: [] },
    },
    "the new variant takes a given name": {
      given: given({ change: annotated, options: { names: { Place: { patch: "Move" } } } }),
      want: { names: "Place Move Change Change-Patch" },
    },
    "a value that was whole keeps its name": {
      given: { bodies: { PATCH: "Change" }, schemas: { Place, Change }, change: annotated },
      want: { fields: { PATCH: partial }, names: "Place Change" },
    },
    "makes a POST a patch": {
      given: { bodies: { POST: "Task" }, schemas: { Task }, change: on("post", { "x-split-partial": true }) },
      want: { fields: { POST: "title note" }, at: { "#/paths/~1x/post/x-split-as": "patch" } },
    },
    "adds null in a merge patch": {
      given: given({ version: "3.1.0", options: { operations: { "PATCH /x": { as: "mergePatch", partial: true } } } }),
      want: { accepts: { PATCH: [{ rush: null }] }, rejects: { PATCH: [{ title: null }] } },
    },
  });

  test("takes only true or false", async () => {
    const document = api({ PATCH: "Task" }, { Task });
    on("patch", { "x-split-partial": "yes" })(document);
    expect(await failureOf(split(document))).toMatchObject([
      { code: "bad-rule", message: expect.stringContaining('"yes" is not a value for x-split-partial') },
    ]);
  });
});

describe("mergePatch", () => {
  const change = on("post", { "x-split-as": "mergePatch" });
  splitting({
    "adds null, and names its variant as the media type would": {
      given: { version: "3.1.0", bodies: { GET: "Task", POST: "Task", PATCH: "Task" }, schemas: { Task }, change },
      want: {
        names: "Task Task-Patch Task-MergePatch",
        accepts: { POST: [{ note: null }] },
        rejects: { POST: [{ title: null }], PATCH: [{ note: null }] },
      },
    },
    "replaces a body that is an array": {
      given: { bodies: { GET: "Task", POST: { type: "array", items: ref("Task") } }, schemas: { Task }, change },
      want: { fields: { POST: "[].title! [].note" } },
    },
    "leaves JSON:API's rules in force": {
      given: {
        bodies: { GET: "Body", "POST application/vnd.api+json": "Body" },
        schemas: { Body: object({ "data!": object({ type: text, id: readOnly, attributes: Task }) }) },
        change,
      },
      want: {
        fields: {
          "POST application/vnd.api+json":
            "data! data.type! data.id! data.attributes data.attributes.title data.attributes.note",
        },
      },
    },
    "is a PUT under --patch none": {
      given: { bodies: { GET: "Task", POST: "Task" }, schemas: { Task }, change, options: { patch: "none" } },
      want: { names: "Task" },
    },
  });
});

describe("a pattern in operations", () => {
  const given = (operations, paths = ["/a/b/c", "/a/d", "/e"]) => ({
    bodies: { "GET /z": "Task", ...Object.fromEntries(paths.map((path) => [`PUT ${path}`, "Task"])) },
    schemas: { Task },
    options: { operations },
  });
  const [whole, partial] = ["title! note", "title note"];
  splitting({
    "covers the paths that start so, and the longer one wins": {
      given: given({ "put /a/*": { as: "patch" }, "PUT /a/b/*": { as: "update" } }),
      want: { fields: { "PUT /a/b/c": whole, "PUT /a/d": partial, "PUT /e": whole } },
    },
    "covers only its own method": {
      given: given({ "POST *": { as: "patch" } }),
      want: { fields: { "PUT /e": whole }, warnings: ["unused-rule"] },
    },
    "is no pattern if the document has that very path": {
      given: given({ "PUT /a/*": { as: "patch" } }, ["/a/*", "/a/d"]),
      want: { fields: { "PUT /a/*": partial, "PUT /a/d": whole } },
    },
    "does not cover a webhook": {
      given: {
        ...given({ "PUT *": { as: "patch" } }),
        version: "3.1.0",
        change: (document) => {
          document.webhooks = { done: structuredClone(document.paths["/e"]) };
        },
      },
      want: { at: { "#/webhooks/done/put/requestBody/content/application~1json/schema": ref("Task") } },
    },
    "has a path that need match in only one operation": {
      given: {
        bodies: { "PUT /a": "Task", "PUT /b": "Place" },
        schemas: { Task, Place },
        options: { operations: { "PUT *": { request: { note: "required" } } } },
      },
      want: { fields: { "PUT /a": "title! note!", "PUT /b": "city!" } },
    },
    "warns of a path that matches in none": {
      given: given({ "PUT *": { request: { note: "required", nope: "never" } } }, ["/e"]),
      want: { warnings: ["unused-rule"] },
    },
  });
});

describe("under the media type of JSON Patch", () => {
  const key = "PATCH application/json-patch+json";
  const given = (body, version) => ({ version, bodies: { GET: "Task", [key]: body }, schemas: { Task } });
  splitting({
    "an object is partial": { given: given("Task"), want: { fields: { [key]: "title note" } } },
    "also in 2.0": { given: given("Task", "2.0"), want: { names: "Task Task-Patch" } },
    "also without a type": {
      given: { ...given("Task"), schemas: { Task: { allOf: [{ required: ["a"], properties: { a: text } }] } } },
      want: { fields: { [key]: "a" } },
    },
    "one instruction is whole": {
      given: { ...given("Task"), schemas: { Task: object({ "op!": text, "path!": text }) } },
      want: { names: "Task" },
    },
    "an object with only a path is none": {
      given: { ...given("Task"), schemas: { Task: object({ "path!": text }) } },
      want: { names: "Task Task-Patch" },
    },
    "a list is whole": { given: given({ type: "array", items: ref("Task") }), want: { names: "Task" } },
    "also a list without a type": { given: given({ items: ref("Task") }), want: { names: "Task" } },
    "one instruction or a list of them is whole": {
      given: given({ oneOf: [ref("Task"), { type: "array", items: ref("Task") }] }),
      want: { names: "Task" },
    },
  });
});

describe("a misspelt annotation", () => {
  const warningsFor = async (key) => {
    const document = api({ POST: object({ id: readOnly }) });
    on("post", { [key]: true })(document);
    return (await split(document)).diagnostics.map(({ message, pointer }) => [message, pointer]);
  };

  test.each([
    ["x-split-responses", "x-split-response"],
    ["x-split-name", "x-split-names"],
    ["x-spilt", "x-split"],
    ["x-splitPartial", "x-split-partial"],
    ["x-split_as", "x-split-as"],
  ])("%s gets a warning that suggests %s", async (key, meant) => {
    expect(await warningsFor(key)).toEqual([
      [`${key} has no effect. Did you mean "${meant}"?`, `/paths/~1x/post/${key}`],
    ]);
  });

  test.each(["x-split-by", "x-sprint", "x-splunk", "x-split-test"])("%s is another tool's", async (key) => {
    expect(await warningsFor(key)).toEqual([]);
  });
});
