// What a client sends is the same after an upgrade from 2.0.
import { describe, expect, test } from "vitest";
import { schemas, split } from "../../src/index.js";
import { api, assertValidOpenApi, object, resolve, text } from "../support/documents.js";

const [JSON_TYPE, XML, CSV] = ["application/json", "text/xml", "text/csv"];
const [FORM, MULTIPART] = ["application/x-www-form-urlencoded", "multipart/form-data"];
const OK = { description: "Fine" };
const body = (schema = text, more = {}) => ({ name: "body", in: "body", schema, ...more });
const parameter = (place, name, more = {}) => ({ name, in: place, ...text, ...more });

/** A document with `POST /x`, from the members of its top, its path item and its operation. */
function swagger({ top, path, operation }) {
  const post = { responses: { 200: OK }, ...operation };
  return { ...api({}, {}, "2.0"), paths: { "/x": { ...path, post } }, ...top };
}

async function upgraded(parts) {
  const { document, diagnostics } = await split(swagger(parts), { target: "3.1" });
  await assertValidOpenApi(document);
  const item = document.paths["/x"];
  const followed = (value) => (value.$ref ? resolve(document, value.$ref) : value);
  return { document, item, post: item.post, followed, warnings: diagnostics.map(({ code }) => code) };
}

describe("collectionFormat", () => {
  const styled = (style, explode) => ({ style, explode });
  const kept = (format) => ({ "x-collectionFormat": format });
  const commas = { style: "simple" };
  const list = (collectionFormat) => ({ type: "array", items: text, collectionFormat });

  describe.each([
    [undefined, styled("form", false), styled("form", false), commas],
    ["csv", styled("form", false), styled("form", false), commas],
    ["ssv", styled("spaceDelimited", false), styled("spaceDelimited", false), kept("ssv")],
    ["pipes", styled("pipeDelimited", false), styled("pipeDelimited", false), kept("pipes")],
    ["multi", styled("form", true), undefined, kept("multi")],
    ["tsv", kept("tsv"), kept("tsv"), kept("tsv")],
  ])("%s", (format, inQuery, inForm, elsewhere) => {
    const warningsFor = (wanted) => (wanted?.["x-collectionFormat"] ? ["lost-in-upgrade"] : []);
    const schema = { type: "array", items: text };

    test.each([
      ["query", inQuery],
      ["header", elsewhere],
      ["path", { ...elsewhere, required: true }],
    ])("in a %s", async (place, wanted) => {
      const { post, warnings } = await upgraded({ operation: { parameters: [parameter(place, "a", list(format))] } });
      expect([post.parameters, warnings]).toEqual([[{ name: "a", in: place, schema, ...wanted }], warningsFor(wanted)]);
    });

    test.each([FORM, MULTIPART])("in %s", async (type) => {
      const operation = { consumes: [type], parameters: [parameter("formData", "a", list(format))] };
      const { post, warnings } = await upgraded({ operation });
      expect([post.requestBody.content, warnings]).toEqual([
        { [type]: { schema: object({ a: schema }), encoding: inForm && { a: inForm } } },
        warningsFor(inForm),
      ]);
    });

    test("in a response's header", async () => {
      const responses = { 200: { ...OK, headers: { A: list(format) } } };
      const { post } = await upgraded({ operation: { responses } });
      expect(post.responses[200].headers.A).toEqual({ schema, ...elsewhere });
    });
  });

  test("in a list of lists", async () => {
    const nested = { ...list("csv"), items: list("pipes") };
    const { post, warnings } = await upgraded({ operation: { parameters: [parameter("query", "a", nested)] } });
    expect([post.parameters[0].schema.items, warnings]).toEqual([
      { type: "array", items: text, ...kept("pipes") },
      ["lost-in-upgrade"],
    ]);
  });

  test("a list of files is one part for each", async () => {
    const files = { type: "array", items: { type: "file" } };
    const { post } = await upgraded({ operation: { parameters: [parameter("formData", "a", files)] } });
    expect(post.requestBody.content[MULTIPART].encoding).toEqual({ a: { contentType: "application/octet-stream" } });
  });
});

describe.each([
  ["neither has any", undefined, undefined, [JSON_TYPE]],
  ["the operation inherits them", [XML, CSV], undefined, [XML, CSV]],
  ["only the operation has them", undefined, [CSV], [CSV]],
  ["the operation's replace the document's", [XML], [CSV], [CSV]],
  ["the operation repeats them", [XML], [XML], [XML]],
  ["an empty list clears the document's", [XML], [], [JSON_TYPE]],
])("media types: %s", (_, ofDocument, ofOperation, wanted) => {
  const content = Object.fromEntries(wanted.map((type) => [type, { schema: text }]));

  test.each([
    ["its own body", {}, [body()]],
    ["the path's body", { parameters: [body()] }, undefined],
    ["a shared body", {}, [{ $ref: "#/parameters/Shared" }]],
  ])("consumes, for %s", async (_, path, parameters) => {
    const { post, followed } = await upgraded({
      top: { consumes: ofDocument, produces: ["a/b"], parameters: { Shared: body() } },
      path,
      operation: { consumes: ofOperation, parameters },
    });
    const types = Object.entries(post.requestBody.content).map(([type, { schema }]) => [
      type,
      { schema: followed(schema) },
    ]);
    expect([Object.fromEntries(types), post.consumes, post.parameters]).toEqual([content, undefined, undefined]);
  });

  test.each([
    ["its own response", { ...OK, schema: text }],
    ["a shared response", { $ref: "#/responses/Shared" }],
  ])("produces, for %s", async (_, response) => {
    const { post, followed } = await upgraded({
      top: { produces: ofDocument, consumes: ["a/b"], responses: { Shared: { ...OK, schema: text } } },
      operation: { produces: ofOperation, responses: { 200: response } },
    });
    expect([followed(post.responses[200]), post.produces]).toEqual([{ ...OK, content }, undefined]);
  });
});

test.each([
  [undefined, undefined, "string", [FORM]],
  [undefined, undefined, "file", [MULTIPART]],
  [[JSON_TYPE], undefined, "string", [FORM]],
  [[JSON_TYPE, MULTIPART], undefined, "string", [MULTIPART]],
  [[MULTIPART], [FORM], "string", [FORM]],
])("a form under consumes %j and %j, with a %s, is %j", async (ofDocument, consumes, type, wanted) => {
  const operation = { consumes, parameters: [parameter("formData", "a", { type })] };
  const { post } = await upgraded({ top: { consumes: ofDocument }, operation });
  expect(Object.keys(post.requestBody.content)).toEqual(wanted);
});

describe("a path's parameters", () => {
  const whole = { type: "integer" };

  test("stay on the path, and the operation's on the operation", async () => {
    const { item, post } = await upgraded({
      path: { parameters: [parameter("query", "a"), parameter("header", "b")] },
      operation: { parameters: [parameter("query", "a", whole)] },
    });
    expect([item.parameters, post.parameters]).toEqual([
      [
        { name: "a", in: "query", schema: text },
        { name: "b", in: "header", schema: text },
      ],
      [{ name: "a", in: "query", schema: whole }],
    ]);
  });

  test("a body gives way to the operation's, whatever its name", async () => {
    const { item, post } = await upgraded({
      path: { parameters: [body(text, { name: "other", required: true })] },
      operation: { parameters: [body(whole, { description: "Mine" })] },
    });
    expect([item.parameters, post.requestBody]).toEqual([
      undefined,
      { description: "Mine", content: { [JSON_TYPE]: { schema: whole } } },
    ]);
  });

  test.each([
    ["inline", parameter("formData", "a", whole)],
    ["by reference", { $ref: "#/parameters/A" }],
  ])("a form's field gives way to the operation's of the same name and place: %s", async (_, own) => {
    const required = { required: true };
    const { post } = await upgraded({
      top: { parameters: { A: parameter("formData", "a", whole) } },
      path: { parameters: [parameter("formData", "a", required), parameter("formData", "b", required)] },
      operation: { parameters: [own, parameter("query", "b")] },
    });
    expect(post.requestBody).toEqual({
      required: true,
      content: { [FORM]: { schema: object({ "b!": text, a: whole }) } },
    });
  });

  test("a shared one stays shared", async () => {
    const { item, followed } = await upgraded({
      top: { parameters: { A: parameter("query", "a") } },
      path: { parameters: [{ $ref: "#/parameters/A" }] },
    });
    expect([item.parameters, followed(item.parameters[0])]).toEqual([
      [{ $ref: "#/components/parameters/A" }],
      { name: "a", in: "query", schema: text },
    ]);
  });
});

describe("servers", () => {
  const host = "example.com";

  test.each([
    [{ host, basePath: "/", schemes: ["https"] }, ["https://example.com"]],
    [{ host, basePath: "v1/", schemes: ["https", "http"] }, ["https://example.com/v1", "http://example.com/v1"]],
    [{ host: `${host}/` }, ["//example.com"]],
    [{ basePath: "/v1/" }, ["/v1"]],
    [{ basePath: "/" }, ["/"]],
  ])("%j", async (top, urls) => {
    expect((await upgraded({ top })).document.servers).toEqual(urls.map((url) => ({ url })));
  });

  test.each(["servers", "x-servers"])("a list under %s beats the host", async (key) => {
    const { document } = await upgraded({ top: { host, [key]: [{ url: "/mine" }] } });
    expect([document.servers, document["x-servers"]]).toEqual([[{ url: "/mine" }], undefined]);
  });

  const templated = (template) => ({ host, schemes: ["https"], "x-ms-parameterized-host": template });
  const zone = (more) => parameter("path", "zone", { required: true, ...more });
  const inZone = (variable) => ({ url: "https://{zone}.example.com", variables: { zone: variable } });
  const hostTemplate = "{zone}.example.com";
  const about = { description: "Where", enum: ["eu", "us"], "x-note": 1 };

  test.each([
    [
      "a host with a scheme gets no other",
      { host: `http://${host}`, schemes: ["https"] },
      { url: "http://example.com" },
    ],
    [
      "nor does a template that asks for none",
      templated({ hostTemplate: "{all}", useSchemePrefix: false }),
      { url: "{all}", variables: { all: { default: "" } } },
    ],
    ["double braces are a variable", { host: "{{zone}}.example.com", schemes: ["https"] }, inZone({ default: "" })],
    [
      "a variable has its parameter's default, values and description",
      templated({ hostTemplate, parameters: [parameter("path", "other"), zone({ ...about, default: "us" })] }),
      inZone({ ...about, default: "us" }),
    ],
    [
      "a shared parameter's first value is its default",
      {
        ...templated({ hostTemplate, parameters: [{ $ref: "#/parameters/Zone" }] }),
        parameters: { Zone: zone(about) },
      },
      inZone({ ...about, default: "eu" }),
    ],
  ])("%s", async (_, top, server) => {
    const { document } = await split(swagger({ top }), { target: "3.1" });
    expect([document.servers, document["x-ms-parameterized-host"]]).toEqual([[server], undefined]);
  });

  test.each([
    [["wss"], [{ url: "wss://example.com" }]],
    [["https"], undefined],
  ])("an operation's schemes %j", async (schemes, servers) => {
    const { post } = await upgraded({ top: { host, schemes: ["https"] }, operation: { schemes } });
    expect([post.servers, post.schemes]).toEqual([servers, undefined]);
  });
});

describe("what OpenAPI 3 cannot say gets a warning", () => {
  test.each([
    ["header", "Authorization", ["lost-in-upgrade"]],
    ["header", "content-type", ["lost-in-upgrade"]],
    ["header", "ACCEPT", ["lost-in-upgrade"]],
    ["header", "X-Authorization", []],
    ["query", "Authorization", []],
  ])("the %s %s", async (place, name, wanted) => {
    const parts = { operation: { parameters: [parameter(place, name)] } };
    const { post, warnings } = await upgraded(parts);
    expect([post.parameters[0].name, warnings]).toEqual([name, wanted]);
    expect((await schemas(swagger(parts))).diagnostics).toEqual([]);
  });

  test("the header's warning is at its name", async () => {
    const text = JSON.stringify(swagger({ operation: { parameters: [parameter("header", "Accept")] } }), null, 2);
    const [{ line }] = (await split({ text }, { target: "3.1" })).diagnostics;
    expect(text.split("\n")[line - 1]).toContain('"name": "Accept"');
  });

  test.each([[["Заказ", "Счёт", "Café"]], [["Café", "Счёт", "Заказ"]]])(
    "the names %j, which become titles, and are numbered in one way",
    async (names) => {
      const definitions = Object.fromEntries(names.map((name) => [name, name === "Café" ? { title: "Bar" } : {}]));
      const { document, warnings } = await upgraded({ top: { definitions } });
      expect([document.components.schemas, warnings.length]).toEqual([
        { Cafe: { title: "Bar" }, Schema: { title: "Заказ" }, Schema2: { title: "Счёт" } },
        3,
      ]);
    },
  );
});

test("an XML body keeps its element's name, and a numeric discriminator value its mapping", async () => {
  const definition = (name) => ({ $ref: `#/definitions/${name}` });
  const definitions = {
    Größe: object({ kind: { type: "integer" } }, { discriminator: "kind" }),
    Large: { allOf: [definition("Größe")], "x-discriminator-value": 1 },
  };
  const operation = { consumes: [JSON_TYPE, XML], parameters: [body(definition("Größe"))] };
  const { document } = await upgraded({ top: { definitions }, operation });
  expect(document.components.schemas.Gro_e).toMatchObject({
    xml: { name: "Größe" },
    discriminator: { mapping: { 1: "#/components/schemas/Large" } },
  });
  const withoutXml = await upgraded({ top: { definitions }, operation: { ...operation, consumes: [JSON_TYPE] } });
  expect(withoutXml.document.components.schemas.Gro_e.xml).toBeUndefined();
});

describe("security", () => {
  const [authorizationUrl, tokenUrl, scopes] = ["/authorize", "/token", { read: "Read" }];
  const key = { type: "apiKey", name: "key", in: "header" };
  const oauth = (flow) => ({ ...key, type: "oauth2", description: "Hi", flow, authorizationUrl, tokenUrl, scopes });
  const flows = (flows) => ({ type: "oauth2", description: "Hi", flows });
  const converted = async (parts) => (await split(swagger(parts), { target: "3.1" })).document;

  test.each([
    [
      "basic is an HTTP scheme",
      { type: "basic", description: "Hi" },
      { type: "http", scheme: "basic", description: "Hi" },
    ],
    ["a key stays, even with a stray flow", { ...key, flow: "implicit" }, { ...key, flow: "implicit" }],
    ["implicit has no token URL", oauth("implicit"), flows({ implicit: { authorizationUrl, scopes } })],
    ["password has no authorization URL", oauth("password"), flows({ password: { tokenUrl, scopes } })],
    ["application is clientCredentials", oauth("application"), flows({ clientCredentials: { tokenUrl, scopes } })],
    [
      "accessCode is authorizationCode",
      oauth("accessCode"),
      flows({ authorizationCode: { authorizationUrl, tokenUrl, scopes } }),
    ],
    [
      "a flow always has scopes",
      { type: "oauth2", flow: "password", tokenUrl },
      { type: "oauth2", flows: { password: { tokenUrl, scopes: {} } } },
    ],
    ["OAuth without a flow stays", { type: "oauth2", tokenUrl }, { type: "oauth2", tokenUrl }],
    ["what is no scheme stays", null, null],
  ])("%s", async (_, Auth, wanted) => {
    const document = await converted({ top: { securityDefinitions: { Auth } } });
    expect([document.components.securitySchemes, document.securityDefinitions]).toEqual([{ Auth: wanted }, undefined]);
  });

  test("requirements follow a scheme that is renamed", async () => {
    const security = [{ "my key": ["a"], other: [] }, {}];
    const document = await converted({
      top: { securityDefinitions: { "my key": key, other: key }, security },
      operation: { security },
    });
    const wanted = [{ my_key: ["a"], other: [] }, {}];
    expect([document.components.securitySchemes, document.security, document.paths["/x"].post.security]).toEqual([
      { my_key: key, other: key },
      wanted,
      wanted,
    ]);
  });
});

describe("a parameter's value", () => {
  const content = { [JSON_TYPE]: { schema: text } };
  const list = { type: "array", items: text };

  test.each([
    ["is any, if nothing describes it", {}, { schema: {} }],
    ["keeps a schema that it has already", { schema: text }, { schema: text }],
    ["gets no schema beside a content", { content }, { content }],
    ["has its x-example as an example", { ...text, "x-example": "a" }, { schema: text, example: "a" }],
    [
      "gets items, if it is a list without",
      { type: "array" },
      { schema: { type: "array", items: {} }, style: "simple" },
    ],
    [
      "says that an inner list has commas",
      { type: "array", items: list },
      { schema: { type: "array", items: { ...list, "x-collectionFormat": "csv" } }, style: "simple" },
    ],
  ])("%s", async (_, given, wanted) => {
    const { post } = await upgraded({ operation: { parameters: [{ name: "a", in: "header", ...given }] } });
    expect(post.parameters).toEqual([{ name: "a", in: "header", ...wanted }]);
  });

  test("has its x-example as an example in a form too", async () => {
    const { post } = await upgraded({ operation: { parameters: [parameter("formData", "a", { "x-example": "b" })] } });
    expect(post.requestBody.content[FORM].schema).toEqual(object({ a: { ...text, example: "b" } }));
  });
});
