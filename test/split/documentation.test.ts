// What documentation sites and mock servers read: webhooks, descriptions and shared examples.
import { describe } from "vitest";
import { getAndPost, object, readOnly, ref, text, writeOnly } from "../support/documents.js";
import { splitting } from "../support/table.js";

const Member = object({ id: readOnly, name: text, pin: writeOnly });
const base = { bodies: getAndPost("Member"), schemas: { Member } };

describe("x-webhooks", () => {
  const body = (name) => ({ content: { "text/json": { schema: ref(name) } } });
  const hook = { post: { requestBody: body("Member"), responses: { 200: { description: "", ...body("Member") } } } };
  const hooked = {
    post: { requestBody: body("Member-Output"), responses: { 200: { description: "", ...body("Member-Input") } } },
  };
  const swagger = {
    post: { parameters: [{ name: "b", in: "body", schema: { $ref: "#/definitions/Member" } }], responses: {} },
  };
  const target = { target: "3.1" };
  splitting({
    "has the API as its sender": {
      given: { ...base, more: { "x-webhooks": { left: hook } } },
      want: { at: { "#/x-webhooks/left": hooked }, names: "Member-Input Member-Output" },
    },
    "moves to webhooks, with the pointers into it": {
      given: { ...base, more: { "x-webhooks": { left: hook, again: { $ref: "#/x-webhooks/left" } } }, options: target },
      want: { at: { "#/webhooks": { left: hooked, again: { $ref: "#/webhooks/left" } }, "#/x-webhooks": undefined } },
    },
    "moves from 2.0 too": {
      given: { ...base, version: "2.0", more: { "x-webhooks": { left: swagger } }, options: target },
      want: { at: { "#/webhooks/left/post/requestBody/content/application~1json/schema": ref("Member-Output") } },
    },
    "does not replace a webhook of the same name": {
      given: {
        ...base,
        version: "3.1.0",
        more: { webhooks: { left: {} }, "x-webhooks": { left: hook, back: hook, note: "text" } },
        options: target,
      },
      want: { at: { "#/webhooks": { left: {}, back: hooked }, "#/x-webhooks": { left: hooked, note: "text" } } },
    },
    "leaves other pointers as they are": {
      given: { ...base, more: { "x-webhooks": { left: hook }, "x-see": { $ref: "x-webhooks/left" } }, options: target },
      want: { at: { "#/x-see": { $ref: "x-webhooks/left" } } },
    },
    "does not move if it is no map": {
      given: { ...base, more: { "x-webhooks": "see the guide" }, options: target },
      want: { at: { "#/webhooks": undefined, "#/x-webhooks": "see the guide" } },
    },
  });
});

describe("a pointer in a description", () => {
  const at = (name) => `#/components/schemas/${name}`;
  const becomes = (before, after, given = {}) => ({
    given: { ...base, ...given, more: { tags: [{ name: "a", description: `See ${before}` }] } },
    want: { at: { "#/tags/0/description": `See ${after}` } },
  });
  const stays = (description, given) => becomes(description, description, given);
  splitting({
    "leads to the responses' variant": becomes(
      `<A b='${at("Member")}'/> ${at("Member")}.`,
      `<A b='${at("Member-Output")}'/> ${at("Member-Output")}.`,
    ),
    "also if a request's has the old name": becomes(at("Member"), at("Member-Output"), {
      options: { suffix: { input: "" } },
    }),
    "or else to the first": becomes(`[a](${at("Member")})`, `[a](${at("Member-Input")})`, {
      bodies: { POST: "Member", PUT: "Member" },
      options: { fields: { "Member.name": { update: "never" } } },
    }),
    "or to the one that has the property": becomes(at("Member/properties/pin"), at("Member-Input/properties/pin")),
    "follows an upgrade": becomes("#/definitions/Member #/definitions/No", `${at("Member-Output")} #/definitions/No`, {
      version: "2.0",
      options: { target: "3.1" },
    }),
    "stays if it is part of an address": stays(`other.yaml${at("Member")}`),
    "stays if it leads nowhere": stays(`${at("Members")} ${at("Member/properties/no")}`),
    "stays in an example": {
      given: {
        ...stays(at("Member")).given,
        schemas: { Member, Help: { example: { description: ` ${at("Member")}` }, title: ` ${at("Member")}` } },
      },
      want: { at: { Help: { example: { description: ` ${at("Member")}` }, title: ` ${at("Member")}` } } },
    },
    "keeps a schema from being pruned": {
      given: { ...stays(at("Shown")).given, schemas: { Member, Shown: text, Unused: text }, options: { prune: true } },
      want: { names: "Member-Input Member-Output Shown" },
    },
  });
});

describe("a named example", () => {
  const to = (name) => ({ $ref: `#/components/examples/${name}` });
  const all = { id: "1", name: "Bo", pin: "0" };
  const [sent, returned] = [{ value: { name: "Bo", pin: "0" } }, { value: { id: "1", name: "Bo" } }];
  const POST = "#/paths/~1x/post/requestBody/content/application~1json/examples/a";
  const GET = "#/paths/~1x/get/responses/200/content/application~1json/examples/a";
  const given = (examples, { methods = ["get", "post"], ...more } = {}) => ({
    ...base,
    change: ({ paths }) => {
      for (const method of methods) {
        const { requestBody, responses } = paths["/x"][method];
        (requestBody ?? responses[200]).content["application/json"].examples = { a: to(Object.keys(examples)[0]) };
      }
    },
    ...more,
    more: { components: { examples }, ...more.more },
  });
  const gives = (examples, more) => ({ at: { "#/components/examples": examples, ...more } });
  const Bo = { value: all };
  splitting({
    "is split if both directions use it": {
      given: given({ Bo, Other: Bo }),
      want: gives(
        { "Bo-Input": sent, "Bo-Output": returned, Other: Bo },
        { [POST]: to("Bo-Input"), [GET]: to("Bo-Output") },
      ),
    },
    "stays if only requests use it": { given: given({ Bo }, { methods: ["post"] }), want: gives({ Bo }) },
    "stays if it is right for both": {
      given: given({ Bo: { value: { name: "Bo" } } }),
      want: gives({ Bo: { value: { name: "Bo" } } }),
    },
    "stays if the schema is kept": { given: given({ Bo }, { options: { keep: ["Member"] } }), want: gives({ Bo }) },
    "keeps its name where the suffix is empty": {
      given: given({ Bo }, { options: { suffix: { output: "" } } }),
      want: gives({ "Bo-Input": sent, Bo: returned }, { [GET]: to("Bo") }),
    },
    "keeps its name for a response and a request that agree": {
      given: given(
        { Bo },
        {
          methods: ["get", "post", "put"],
          bodies: { ...base.bodies, PUT: "Member" },
          schemas: { Member: object({ pin: { "x-split": { update: "never" } } }) },
        },
      ),
      want: gives({ Bo, "Bo-Update": returned }),
    },
    "stays whole for a message that has no properties": {
      given: given({ Bo }, { methods: ["get", "post", "put"], bodies: { ...base.bodies, PUT: text } }),
      want: gives({ "Bo-Input": sent, "Bo-Update": Bo, "Bo-Output": returned }),
    },
    "is passed over if it is no object": {
      given: given({ Bo: "text" }),
      want: gives({ Bo: "text" }),
    },
    "does not replace another": {
      given: given({ Bo, "Bo-Input": Bo }),
      want: gives({ "Bo-Input2": sent, "Bo-Output": returned, "Bo-Input": Bo }),
    },
    "is found through another, which still needs it": {
      given: given({ Alias: to("Bo"), Bo }),
      want: gives({ Alias: to("Bo"), Bo, "Bo-Input": sent, "Bo-Output": returned }, { [GET]: to("Bo-Output") }),
    },
    "also stays for a description that points at it": {
      given: given({ Bo }, { more: { tags: [{ name: "a", description: to("Bo").$ref }] } }),
      want: gives({ Bo, "Bo-Input": sent, "Bo-Output": returned }),
    },
    "loses its text if its data changes": {
      given: given({ Bo: { summary: "Bo", dataValue: returned.value, serializedValue: "id=1" } }, { version: "3.2.0" }),
      want: gives({
        "Bo-Input": { summary: "Bo", dataValue: { name: "Bo" } },
        "Bo-Output": { summary: "Bo", dataValue: returned.value, serializedValue: "id=1" },
      }),
    },
    "is split for a parameter too": {
      given: given(
        { Bo },
        {
          bodies: { GET: "Member" },
          change: ({ paths }) => {
            paths["/x"].get.parameters = [{ name: "q", in: "query", schema: ref("Member"), examples: { a: to("Bo") } }];
            paths["/x"].get.responses[200].content["application/json"].examples = { a: to("Bo"), b: Bo };
          },
        },
      ),
      want: { at: { "#/paths/~1x/get/parameters/0/examples/a": to("Bo-Input"), [GET.replace(/a$/, "b")]: Bo } },
    },
  });
});
