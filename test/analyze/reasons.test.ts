// The reason that explain and validate give for each kind of rule.
import { expect, test } from "vitest";
import { createValidator, explain } from "../../src/index.js";
import { api, object, readOnly, ref, text } from "../support/documents.js";

const JSON_API = "PATCH application/vnd.api+json";
const discriminator = { propertyName: "a" };
const using = (method, It, others) => api({ [method]: "It" }, { It, ...others });
const plain = object({ a: text });
const returning = (rules) => {
  const document = using("GET", plain);
  document.paths["/x"].get["x-split-response"] = rules;
  return document;
};
const IT = "/components/schemas/It";

test.each([
  [
    "writeOnly",
    using("GET", object({ a: { ...text, writeOnly: true } })),
    {},
    "absent",
    `${IT}/properties/a/writeOnly`,
  ],
  [
    "x-ms-mutability",
    using("POST", object({ a: { "x-ms-mutability": ["read"] } })),
    {},
    "absent",
    `${IT}/properties/a/x-ms-mutability`,
  ],
  [
    "x-split",
    using("POST", object({ a: { "x-split": { create: "never" } } })),
    {},
    "absent",
    `${IT}/properties/a/x-split`,
  ],
  ["fields rule", using("POST", plain), { fields: { "It.a": { create: "never" } } }, "absent"],
  ["match rule", using("POST", plain), { match: [{ name: "a", rule: { create: "never" } }] }, "absent"],
  ["partial in PATCH", using("PATCH", object({ "a!": text })), { patch: "all" }, "optional", `${IT}/required`],
  ["--output-required", using("GET", plain), { outputRequired: "all" }, "required", `${IT}/properties`],
  [
    "--output-required",
    using("GET", object({ a: { default: 1 } })),
    { outputRequired: "defaults" },
    "required",
    `${IT}/properties/a/default`,
  ],
  ["discriminator", using("POST", object({ a: readOnly }, { discriminator })), {}, "optional", `${IT}/discriminator`],
  [
    "discriminator",
    using("PATCH", object({ "a!": text }, { discriminator })),
    { patch: "all" },
    "required",
    `${IT}/discriminator`,
  ],
  [
    "borrowed marker ignored",
    using("POST", object({ "a!": ref("Id") }), { Id: readOnly }),
    {},
    "required",
    "/components/schemas/Id/readOnly",
  ],
  ...[plain, object({ "a!": text })].map((Base) => [
    "inherited with a discriminator",
    using(
      "POST",
      { allOf: [ref("Base"), object({ a: readOnly })] },
      { Base: { ...Base, discriminator: { propertyName: "kind" } } },
    ),
    {},
    Base.required ? "required" : "optional",
    "/components/schemas/Base/discriminator",
  ]),
])("explain gives the reason %s: %#", async (words, document, options, presence, pointer) => {
  const [{ fields }] = (await explain(document, ["It"], options)).schemas;
  expect(Object.values(fields[0].cells)).toEqual([{ presence, reason: { text: words, pointer } }]);
});

test("explain gives JSON:API as a reason only where that changes the rule", async () => {
  const It = object({ type: text, "id!": text, attributes: plain });
  const [{ fields }] = (await explain(api({ [JSON_API]: object({ data: ref("It") }) }, { It }), ["It"])).schemas;
  expect(fields.slice(0, 2).map(({ cells }) => cells.patch)).toEqual([
    { presence: "required", reason: { text: "JSON:API", pointer: IT } },
    { presence: "required" },
  ]);
});

test.each([
  ["x-split-response", returning({ a: "never" }), {}],
  ["operations rule", returning({}), { operations: { "get /x": { response: { a: "never" } } } }],
])("explain gives an operation's reason %s", async (words, document, options) => {
  expect((await explain(document, [], options)).operations[0].rules).toMatchObject([
    { side: "response", reason: { text: words } },
  ]);
});

test.each([
  ["has an x-split rule", using("GET", object({ a: { "x-split": { read: "never" } } })), {}],
  ["has an x-split-response rule", returning({ a: "never" }), {}],
  ["fits a rule under match", using("GET", plain), { match: [{ name: "a", rule: { read: "never" } }] }],
  ["has a rule under operations", using("GET", plain), { operations: { "GET /x": { response: { a: "never" } } } }],
])("validate says that a property %s", async (words, document, options) => {
  const { diagnostics } = (await createValidator(document, options)).response("GET /x", { a: "a" });
  expect(diagnostics.map(({ message }) => message)).toEqual([`a ${words}, and GET /x does not return it.`]);
});
