// Schemas that only PATCH bodies use, as frameworks write them.
import { describe, expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, object, readOnly, ref, text } from "../support/documents.js";
import { splitting } from "../support/table.js";

const level = { type: "integer", default: 3 };
const bare = { type: "integer" };
const list = (items) => ({ type: "array", items });
const Task = object({ "title!": text, level });
const Change = object({ title: text, level });

const dropped = (bodies, schemas = {}) => ({
  given: { bodies, schemas: { Task, Change, ...schemas } },
  want: { at: { "Change/properties/level": bare }, notes: [] },
});
const kept = (bodies, schemas = {}) => ({
  given: { bodies, schemas: { Task, Change, ...schemas } },
  want: { at: { "Change/properties/level": level }, notes: ["patch-default"] },
});
const answered = (status) => ({
  bodies: { PATCH: "Change" },
  schemas: { Task, Change },
  change: ({ paths }) => {
    paths["/x"].patch.responses[status] = { description: "", content: { "text/json": { schema: ref("Task") } } };
  },
});

describe("a default is removed if the resource has the property", () => {
  splitting({
    "in the GET's response": dropped({ GET: "Task", PATCH: "Change" }),
    "in the PUT's body": dropped({ PUT: "Task", PATCH: "Change" }),
    "in the body of the collection's POST": dropped({ "POST /tasks": "Task", "PATCH /tasks/{id}": "Change" }),
    "with a slash after each path": dropped({ "POST /tasks/": "Task", "PATCH /tasks/{id}/": "Change" }),
    "in the PATCH's own response": { given: answered(201), want: { at: { "Change/properties/level": bare } } },
    "in a page of results": dropped({ GET: object({ results: list(ref("Task")) }), PATCH: "Change" }),
    "in a branch": dropped({ GET: { oneOf: [ref("Task"), text] }, PATCH: "Change" }),
    "in a discriminator's child": dropped(
      { GET: "Work", PATCH: "Change" },
      {
        Work: object({ "kind!": text }, { discriminator: { propertyName: "kind" } }),
        Task: { allOf: [ref("Work"), Task] },
      },
    ),
    "in a bulk PATCH": dropped({ GET: list(ref("Task")), PATCH: list(ref("Change")) }),
    "in an envelope": dropped({ GET: "Task", PATCH: object({ "task!": ref("Change") }) }),
    "in a parent of the body": dropped({ GET: "Task", PATCH: { allOf: [ref("Change"), object({ why: text })] } }),
    "for one of two operations, so that the schema stays one": {
      given: { bodies: { GET: "Task", PATCH: "Change", "PATCH /other": "Change" }, schemas: { Task, Change } },
      want: { names: "Task Change", at: { "Change/properties/level": bare }, notes: [] },
    },
    "behind a $ref, whose other users keep it": {
      given: {
        bodies: { GET: "Task", PATCH: "Change" },
        schemas: { Level: level, Task: object({ level: ref("Level") }), Change: object({ level: ref("Level") }) },
      },
      want: { names: "Level Level-Patch Task Change", at: { Level: level, "Level-Patch": bare } },
    },
  });
});

describe("a default also goes", () => {
  splitting({
    "if nothing describes the resource": dropped({ "GET /other": "Task", "PUT /other": "Task", PATCH: "Change" }),
    "if the response is only a status": dropped({ GET: object({ ok: text }), PATCH: "Change" }),
    "in a nested object": dropped({ GET: "Task", PATCH: object({ task: ref("Change") }) }),
    "in a list": dropped({ GET: "Task", PATCH: object({ all: list(ref("Change")) }) }),
    "in a map": dropped({ GET: "Task", PATCH: { additionalProperties: ref("Change") } }),
    "in a bulk PATCH": dropped({ GET: object({ title: text }), PATCH: list(ref("Change")) }),
    "in a variant of a nested object that others use too, which keeps what it requires": {
      given: { bodies: { "GET /y": "Task", PATCH: object({ task: ref("Task") }) }, schemas: { Task } },
      want: { names: "Task Task-Patch", at: { "Task-Patch": object({ "title!": text, level: bare }), Task } },
    },
    "two shared objects down": {
      given: {
        bodies: { "GET /y": "Board", PATCH: object({ board: ref("Board") }) },
        schemas: { Board: object({ top: ref("Task") }), Task },
      },
      want: { names: "Board Board-Patch Task Task-Patch", at: { "Task-Patch/properties/level": bare } },
    },
  });
});

describe("a default stays, with a note", () => {
  splitting({
    "if the resource has other properties of the body, but not this one": kept({
      GET: object({ title: text }),
      PATCH: "Change",
    }),
  });
});

describe("a default stays, without a note", () => {
  splitting({
    "in a shared schema in a list": {
      given: { bodies: { GET: "Task", PATCH: object({ all: list(ref("Task")) }) }, schemas: { Task } },
      want: { names: "Task", notes: [] },
    },
    "of a constant in a shared schema": {
      given: {
        bodies: { GET: "Card", PATCH: "Card" },
        schemas: { Card: object({ "a!": text, kind: { enum: ["card"], default: "card" } }) },
      },
      want: { at: { "Card-Patch/properties/kind/default": "card" } },
    },
    "of a constant": {
      given: {
        bodies: { GET: "Task", PATCH: "Change" },
        schemas: { Task, Change: object({ level: { ...level, enum: [3] } }) },
      },
      want: { at: { "Change/properties/level/default": 3 }, notes: [] },
    },
    "of a discriminator property": {
      given: {
        bodies: { GET: "Task", PATCH: { oneOf: [ref("Change")], discriminator: { propertyName: "level" } } },
        schemas: { Task, Change },
      },
      want: { at: { "Change/properties/level": level }, notes: [] },
    },
    "in a nested object that is kept": {
      given: { bodies: { PATCH: object({ task: ref("Change") }) }, schemas: { Change }, options: { keep: ["Change"] } },
      want: { notes: [] },
    },
    "under --patch none": {
      given: { bodies: { GET: "Task", PATCH: "Change" }, schemas: { Task, Change }, options: { patch: "none" } },
      want: { at: { "Change/properties/level": level }, notes: [] },
    },
    "nor is there one for a deleted property": {
      given: { bodies: { PATCH: object({ id: { ...readOnly, default: "a" } }) } },
      want: { notes: [] },
    },
  });
});

describe("a required list", () => {
  const noting = (resource, patch, notes, key = "PATCH") => ({
    given: { bodies: { GET: resource, [key]: patch } },
    want: { notes },
  });
  const [a, ab] = [object({ "a!": text, b: text }), object({ "a!": text, "b!": text })];
  const envelope = object({ "data!": object({ a: text }) });
  const link = object({ "type!": text, "id!": text });
  const kinds = object({ "kind!": text, b: text }, { discriminator: { propertyName: "kind" } });
  const document = object({ "data!": object({ type: text }), meta: text });
  splitting({
    "gets a note if it is the resource's": noting(a, a, ["patch-required"]),
    "also in an allOf member": noting(a, { allOf: [a, { title: "Change" }] }, ["patch-required"]),
    "is compared without the read-only properties": noting(object({ "id!": readOnly, "a!": text }), a, [
      "patch-required",
    ]),
    "gets none if it is shorter": noting(ab, a, []),
    "gets none if it is longer": noting(a, ab, []),
    "gets none if it names others": noting(object({ "a!": text, "c!": text }), ab, []),
    "gets none in an envelope": noting(envelope, envelope, []),
    "gets none in a reference by type and id": noting(link, link, []),
    "gets none for a discriminator": noting(kinds, kinds, []),
    "gets none under JSON:API": noting(document, document, [], "PATCH application/vnd.api+json"),
  });
});

test("the notes name the schema, its place and the remedy", async () => {
  const Patched = object({ "title!": text, dryRun: { type: "boolean", default: true } });
  const { diagnostics } = await split(api({ GET: "Task", PATCH: "Patched" }, { Task, Patched }));
  const hint = expect.stringContaining("x-split-partial: true");
  expect(diagnostics).toMatchObject([
    {
      message: expect.stringMatching(/^Patched.dryRun keeps/),
      pointer: "/components/schemas/Patched/properties/dryRun",
      hint,
    },
    {
      message: expect.stringMatching(/^Patched requires title,/),
      pointer: "/components/schemas/Patched/required",
      hint,
    },
  ]);
});
