import { expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, assertValidOpenApi, namesIn, object, ref, text } from "../support/documents.js";
import { folder } from "../support/folder.js";
import { failureOf, splitting } from "../support/table.js";

const options = { target: "3.0" };
const upgrading = (value) => ({
  version: "2.0",
  bodies: { GET: "Pet" },
  schemas: { Pet: object({ value }), Tag: object({}) },
  options,
});
const becomes = (value, more) => ({ at: { "Pet/properties/value": value }, ...more });

splitting({
  "x-nullable": { given: upgrading({ ...text, "x-nullable": true }), want: becomes({ ...text, nullable: true }) },
  "x-nullable beside a $ref": {
    given: upgrading(ref("Tag", { "x-nullable": true })),
    want: becomes({ allOf: [ref("Tag")], type: "object", nullable: true }),
  },
  "a file": { given: upgrading({ type: "file" }), want: becomes({ ...text, format: "binary" }) },
  "a list of types": { given: upgrading({ type: ["string", "null"] }), want: becomes({ ...text, nullable: true }) },
  "an array without items": { given: upgrading({ type: "array" }), want: becomes({ type: "array", items: {} }) },
  "a tuple": {
    given: upgrading({ type: "array", items: [text, { type: "number" }], maxItems: 2 }),
    want: becomes(
      { type: "array", items: { anyOf: [text, { type: "number" }] }, maxItems: 2 },
      { warnings: ["lost-in-upgrade"] },
    ),
  },
});

test("a list that is one part of a multipart body gets a warning", async () => {
  const document = api({ POST: text }, {}, "2.0");
  const parameters = [{ name: "tags", in: "formData", type: "array", items: text }];
  Object.assign(document.paths["/x"].post, { consumes: ["multipart/form-data"], parameters });
  const result = await split(document, options);
  expect(result.diagnostics.map(({ code }) => code)).toEqual(["lost-in-upgrade"]);
  await assertValidOpenApi(result.document);
});

test("3.0 stays as it is, and 3.1 does not go down", async () => {
  const document = api({ GET: { type: "array" } }, {}, "3.0.1");
  expect((await split(document, options)).document).toEqual(document);
  expect(await failureOf(split(api({}, {}, "3.1.0"), options))).toMatchObject([{ code: "cannot-upgrade" }]);
});

test("the config file may have it without quotes", async () => {
  const { run, parse } = folder({
    "in.yaml": api({ GET: "Tag" }, { Tag: text }, "2.0"),
    "oas-split.config.yaml": "target: 3.0",
  });
  await run("in.yaml -o out.yaml");
  expect([parse("out.yaml").openapi, namesIn(parse("out.yaml"))]).toEqual(["3.0.3", ["Tag"]]);
});
