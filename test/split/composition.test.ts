import { describe, expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, getAndPost, object, readOnly, ref, tag, text } from "../support/documents.js";
import { splitting } from "../support/table.js";

const Base = object({ "id!": readOnly, name: text });
const child = (Child, others = { Base }) => ({ bodies: getAndPost("Child"), schemas: { ...others, Child } });

describe("allOf", () => {
  splitting({
    "a child's marker reaches a property that only its parent's branches declare": {
      given: child(
        { allOf: [ref("Base"), object({ code: readOnly })] },
        { Base: { anyOf: [object({ "code!": text, "a!": text }), object({ "b!": text })] } },
      ),
      want: { accepts: { POST: [{ a: "x" }] }, rejects: { GET: [{ a: "x" }] } },
    },
    "a marker in one part meets a required in another": {
      given: child({ allOf: [ref("Base"), { required: ["id", "name"] }] }),
      want: { at: { "Child-Input": { allOf: [ref("Base-Input"), { required: ["name"] }] } } },
    },
    "a child that changes its parent gets a copy, and other users are not affected": {
      given: {
        ...child({ allOf: [ref("Base")], properties: { name: { readOnly: true } } }),
        bodies: { ...getAndPost("Child"), "POST /base": "Base" },
      },
      want: {
        fields: { POST: "", "POST /base": "name" },
        at: { "Child-Input": object({}), "Child-Output/allOf": [ref("Base-Output")] },
      },
    },
    "schemas that extend each other agree on their fields": {
      given: child(
        { allOf: [ref("Base"), ref("Other")] },
        { Base, Other: { allOf: [ref("Child"), { required: ["id", "name"] }] } },
      ),
      want: {
        at: {
          "Child-Input/allOf": [ref("Base-Input"), ref("Other-Input")],
          "Other-Input/allOf": [ref("Child-Input"), { required: ["name"] }],
          "Other-Output/allOf": [ref("Child-Output"), { required: ["id", "name"] }],
        },
      },
    },
    "a later member beats an earlier one": {
      given: child({ allOf: [ref("Base"), { properties: { id: { readOnly: false } } }] }),
      want: { fields: { POST: "id! name" } },
    },
    "a parent that is emptied goes, and is still written": {
      given: child({ allOf: [ref("Base"), object({ name: text })] }, { Base: object({ id: readOnly }) }),
      want: { at: { "Base-Input": object({}), "Child-Input": object({ name: text }) } },
    },
    "a member that is emptied goes": {
      given: child({ allOf: [ref("Base"), object({ made: readOnly })] }),
      want: { at: { "Child-Input": { allOf: [ref("Base-Input"), { properties: {} }] } } },
    },
    "and leaves no wrapper around a body's reference": {
      given: { bodies: { POST: { allOf: [ref("Base"), { required: ["id"] }] } }, schemas: { Base } },
      want: { at: { "#/paths/~1x/post/requestBody/content/application~1json/schema": ref("Base") } },
    },
    "a $ref and an allOf beside it are one object, whose copy goes first": {
      given: {
        ...child(ref("Base", { allOf: [object({ name: readOnly, age: text })], required: ["id", "age"] })),
        version: "3.1.0",
      },
      want: { at: { "Child-Input": { allOf: [object({}), object({ age: text })], required: ["age"] } } },
    },
    "a closed part that declares every property gets no warning": {
      given: child(
        { allOf: [ref("Base"), { required: ["name"] }] },
        { Base: { ...Base, additionalProperties: false } },
      ),
      want: { warnings: [] },
    },
    "a closed part gets a warning": {
      given: child({ allOf: [ref("Base"), object({ age: text })] }, { Base: { ...Base, additionalProperties: false } }),
      want: { warnings: ["closed-part"] },
    },
  });
});

describe("branches", () => {
  const choice = (...oneOf) => ({ bodies: { POST: "Choice" }, schemas: { Choice: { oneOf } } });
  const keyword = (name) => ({ at: { [`Choice/${name}/length`]: 2 } });
  splitting({
    "a branch lets go of what the object around it deleted": {
      given: child({ ...Base, anyOf: [{ required: ["id", "name"] }] }, {}),
      want: { at: { "Child-Input/anyOf": [{ required: ["name"] }] } },
    },
    "the object lets go of what all its branches deleted": {
      given: child({ required: ["id"], anyOf: [ref("Base"), object({ id: readOnly })] }),
      want: { fields: { GET: "id!", POST: "" } },
    },
    "but not of what one branch keeps": {
      given: { bodies: { POST: { required: ["id"], anyOf: [object({ id: readOnly }), object({ id: text })] } } },
      want: { rejects: { POST: [{}] } },
    },
    "oneOf becomes anyOf when a branch has lost what told it apart": {
      given: choice(object({ "a!": readOnly }), object({ "b!": text })),
      want: keyword("anyOf"),
    },
    "but not if all had it alike": {
      given: choice(object({ "id!": readOnly, "a!": text }), object({ "id!": readOnly, "b!": text })),
      want: keyword("oneOf"),
    },
    "or their types differ": { given: choice(object({ "a!": readOnly }), text), want: keyword("oneOf") },
    "or a required property's enum differs": {
      given: choice(object({ "a!": readOnly, "is!": tag("a") }), object({ "is!": tag("b") })),
      want: keyword("oneOf"),
    },
  });
});

test("the warning about an inline closed part says where it is", async () => {
  const Child = { allOf: [ref("Base"), object({ age: text }, { additionalProperties: false })] };
  expect((await split(api({ GET: "Child" }, { Base, Child }))).diagnostics).toMatchObject([
    {
      code: "closed-part",
      message: expect.stringMatching(/^Child rejects its own id and name, because one of its parts has/),
      pointer: expect.stringMatching(/Child\/allOf\/1\/additionalProperties$/),
    },
  ]);
});
