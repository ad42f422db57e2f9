// What the command does with no option at all.
import { describe, expect, test } from "vitest";
import { createValidator, explain, split } from "../../src/index.js";
import { api, crud, getAndPost, MERGE_PATCH, object, readOnly, ref, text, writeOnly } from "../support/documents.js";
import { splitting } from "../support/table.js";

const list = (items) => ({ type: "array", items });
const bare = (bodies, schemas, more) => ({ bare: true, bodies, schemas, ...more });
const rejecting = (...names) => ({
  not: { allOf: names.map((name) => ({ not: { type: "object", required: [name] } })) },
});
const User = object({ id: readOnly, role: readOnly, "name!": text, password: writeOnly });

describe("guards", () => {
  splitting({
    "stand under one not, and the variants lose their markers": {
      given: bare(getAndPost("User"), { User }),
      want: {
        at: {
          "User-Input": object({ "name!": text, password: text }, { not: rejecting("id", "role") }),
          "User-Output": object({ id: text, role: text, "name!": text }, { not: { required: ["password"] } }),
        },
      },
    },
    "let null pass": {
      given: bare(getAndPost("Tag"), { Tag: object({ id: readOnly }, { nullable: true }) }),
      want: { accepts: { POST: [null, {}] }, rejects: { POST: [{ id: "a" }] } },
    },
    "also the null of a merge patch": {
      given: bare(
        { GET: "Box", [`PATCH ${MERGE_PATCH}`]: "Box" },
        { Box: object({ tag: object({ id: readOnly }) }) },
        { version: "3.1.0" },
      ),
      want: {
        accepts: { [`PATCH ${MERGE_PATCH}`]: [{ tag: null }] },
        rejects: { [`PATCH ${MERGE_PATCH}`]: [{ tag: { id: "a" } }] },
      },
    },
    "which Ajv can read in 3.0, also for a value of several types": {
      given: bare(
        { GET: "Box", [`PATCH ${MERGE_PATCH}`]: "Box" },
        { Box: object({ tag: { oneOf: [text, list(text)] } }) },
      ),
      want: { accepts: { [`PATCH ${MERGE_PATCH}`]: [{ tag: null }, { tag: "a" }] } },
    },
    "outlive a parent that is emptied": {
      given: bare(getAndPost("Pet"), {
        Stored: object({ id: readOnly }),
        Pet: { allOf: [ref("Stored"), object({ name: text })] },
      }),
      want: { at: { "Pet-Input/properties": { name: text } }, rejects: { POST: [{ id: "a" }] } },
    },
    "join the author's own not": {
      given: bare(getAndPost("Pet"), {
        Pet: object({ id: readOnly, a: text, b: text }, { not: { required: ["a", "b"] } }),
      }),
      want: {
        at: { "Pet-Input/allOf": undefined },
        accepts: { POST: [{ a: "" }] },
        rejects: { POST: [{ id: "" }, { a: "", b: "" }] },
      },
    },
    "are not needed in a closed object": {
      given: bare(getAndPost("Pet"), { Pet: object({ id: readOnly }, { additionalProperties: false }) }),
      want: { at: { "Pet-Input/not": undefined }, rejects: { POST: [{ id: "a" }] } },
    },
    "reject a secret whose marker stands behind a $ref": {
      given: bare({ GET: object({ pin: ref("Secret") }) }, { Secret: writeOnly }),
      want: { rejects: { GET: [{ pin: "1" }] } },
    },
    "get a note in 2.0": {
      given: bare(getAndPost("User"), { User }, { version: "2.0" }),
      want: { notes: ["no-guard"] },
    },
    "are not for a generator": {
      given: bare(getAndPost("User"), { User }, { options: { for: "orval" } }),
      want: { at: { "User-Input/not": undefined } },
    },
    "leave a schema that is not split its markers": {
      given: bare({ GET: "Tag" }, { Tag: object({ id: readOnly }) }),
      want: { at: { "Tag/properties/id": readOnly } },
    },
  });

  test("validate names each field that a guard rejects, once", async () => {
    const { diagnostics } = (await createValidator(api(getAndPost("User"), { User }))).request("POST /x", {
      id: "",
      role: "",
      name: "",
    });
    expect(diagnostics.map(({ severity, pointer }) => `${severity} ${pointer}`)).toEqual(["error /id", "error /role"]);
  });
});

describe("a row of a list keeps its identifier", () => {
  const Line = object({ "id!": readOnly, "sku!": text, count: { type: "integer", default: 1 }, shipped: readOnly });
  const Invoice = object({ "id!": readOnly, lines: list(ref("Line")) });
  const rows = "lines lines[].id lines[].sku! lines[].count";
  splitting({
    "in a PUT and a PATCH, with its marker": {
      given: bare(crud("Invoice"), { Invoice, Line }),
      want: {
        fields: { POST: "lines lines[].sku! lines[].count", PUT: rows, PATCH: rows },
        at: { "Line-Update/properties/id": readOnly },
      },
    },
    "in a bulk PATCH, and then wherever a PATCH takes it": {
      given: bare({ GET: "Line", PATCH: list(ref("Line")), "PATCH /y": "Line" }, { Line }),
      want: { names: "Line Line-Patch", fields: { PATCH: "[].id [].sku [].count", "PATCH /y": "id sku count" } },
    },
    "under another name, and from a parent that others share": {
      given: bare(crud("Order"), {
        Stored: object({ UUID: readOnly, at: text }),
        Order: { allOf: [ref("Stored"), object({ rows: list(ref("Row")) })] },
        Row: { allOf: [ref("Stored"), object({ sku: text })] },
      }),
      want: { fields: { PUT: "at rows rows[].UUID rows[].at rows[].sku" } },
    },
    "in a whole hierarchy": {
      given: bare(
        { GET: "Pet", PUT: list(ref("Cat")) },
        {
          Pet: object({ id: readOnly, "kind!": text }, { discriminator: { propertyName: "kind" } }),
          Cat: { allOf: [ref("Pet"), object({ lives: text })] },
        },
      ),
      want: { fields: { PUT: "[].id [].kind! [].lives" } },
    },
    ...Object.fromEntries(
      [{ readOnly: "forbid" }, { for: "validator" }, { fields: { "Line.id": { update: "never" } } }].map((options) => [
        `but not with ${JSON.stringify(options)}`,
        {
          given: bare(crud("Invoice"), { Invoice, Line }, { options }),
          want: { rejects: { PUT: [{ lines: [{ id: "", sku: "" }] }] } },
        },
      ]),
    ),
  });

  test("and a second run leaves it there, with the row's defaults", async () => {
    const { document } = await split(api({ GET: "Invoice", PATCH: "Invoice", "PATCH /y": "Line" }, { Invoice, Line }));
    expect((await split(document)).document).toEqual(document);
  });

  test("explain says why", async () => {
    const [{ fields }] = (await explain(api(crud("Invoice"), { Invoice, Line }), ["Line"])).schemas;
    expect(fields[0].cells.update).toMatchObject({
      presence: "optional",
      reason: { text: "identifies a row of a list" },
    });
  });
});
