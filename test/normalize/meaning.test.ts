// Options that must keep what a document means, on the shapes where that is hardest.
import { expect, test } from "vitest";
import { createValidator, schemas, split } from "../../src/index.js";
import { api, assertValidOpenApi, draft7Ajv, object, readOnly, ref, strictAjv, text } from "../support/documents.js";
import { splitting } from "../support/table.js";

const Pet = object({ "kind!": text }, { discriminator: { propertyName: "kind" } });

splitting({
  "--target: a marker counts through a nullable parent": {
    given: {
      version: "2.0",
      bodies: { GET: "Dog", POST: "Dog" },
      schemas: {
        Stored: object({ id: readOnly }),
        Animal: { "x-nullable": true, allOf: [ref("Stored")] },
        Dog: { allOf: [ref("Animal"), object({ "id!": text, "name!": text })] },
      },
      options: { target: "3.1" },
    },
    want: { accepts: { POST: [{ name: "Rex" }] }, rejects: { GET: [{ name: "Rex" }] } },
  },
  "--for validator: a nullable child stays nullable": {
    given: {
      bodies: { POST: object({ cat: ref("Cat") }) },
      schemas: { Pet, Cat: { nullable: true, allOf: [ref("Pet"), object({ lives: text })] } },
      options: { for: "validator" },
    },
    want: { accepts: { POST: [{ cat: null }, { cat: { kind: "Cat" } }] }, rejects: { POST: [{ cat: {} }] } },
  },
});

test("--dereference keeps only the texts that the target can have", async () => {
  const document = api({ POST: text }, {}, "3.1.0");
  const [responses, texts] = [{ 200: { description: "Fine" } }, { summary: "Short", description: "Long" }];
  const callback = { "{$request.body#/url}": { post: { responses } } };
  Object.assign(document.components, {
    callbacks: { Done: callback },
    responses: { Fine: responses[200] },
    links: { Next: { operationId: "a" } },
  });
  Object.assign(document.paths["/x"].post, {
    callbacks: { done: { $ref: "#/components/callbacks/Done", ...texts } },
    responses: {
      200: { $ref: "#/components/responses/Fine", ...texts },
      201: { description: "Made", links: { next: { $ref: "#/components/links/Next", ...texts } } },
    },
  });
  const inlined = async (openapi) => (await split({ ...document, openapi }, { dereference: true })).document;
  await assertValidOpenApi(await inlined("3.1.0"));
  const { post } = (await inlined("3.2.0")).paths["/x"];
  expect([post.callbacks.done, post.responses[200]]).toEqual([callback, texts]);
});

test("an if without a then still evaluates items", async () => {
  const document = api(
    { POST: "List" },
    { List: { if: { prefixItems: [{ const: "a" }] }, unevaluatedItems: false } },
    "3.1.0",
  );
  const [validator, inFile] = [
    await createValidator(document),
    strictAjv().compile((await schemas(document)).files["List.json"]),
  ];
  const payloads = [["a"], ["a", "b"]];
  expect(payloads.map((payload) => [validator.request("POST /x", payload).valid, inFile(payload)])).toEqual([
    [true, true],
    [false, false],
  ]);
});

test("--draft 7 files grow with the input, however unevaluatedProperties nests", async () => {
  const closed = (inner) => ({
    oneOf: [object({ "eq!": text }), object({ "not!": inner })],
    unevaluatedProperties: false,
  });
  const Filter = {
    oneOf: [object({ "eq!": text }), object({ "not!": ref("Filter", { unevaluatedProperties: false }) })],
  };
  const Deep = Array.from({ length: 20 }).reduce(closed, text);
  const { files, diagnostics } = await schemas(api({ POST: "Filter", PUT: "Deep" }, { Filter, Deep }, "3.1.0"), {
    draft: 7,
  });
  expect(diagnostics.map(({ code }) => code)).toContain("lost-in-draft");
  expect(JSON.stringify(files["Deep.json"]).length).toBeLessThan(3 * JSON.stringify(Deep).length);
  const isValid = draft7Ajv().compile(files["Filter.json"]);
  expect([{ not: { eq: "a" } }, { not: { eq: "a", other: 1 } }].map((payload) => isValid(payload))).toEqual([
    true,
    false,
  ]);
});

test("schemas gives a 3.2 querystring its file, and a form the file of a query too", async () => {
  const document = api({ GET: text }, {}, "3.2.0");
  const content = { "application/x-www-form-urlencoded": { schema: object({ page: text }) } };
  document.paths["/x"].get.parameters = [{ name: "all", in: "querystring", content }];
  const { files, index } = await schemas(document);
  const { query, querystring } = index.operations["GET /x"].parameters;
  expect([files[query].properties, files[querystring].properties]).toEqual([{ page: text }, { page: text }]);
});
