import { describe } from "vitest";
import { crud, getAndPost, object, readOnly, ref, tag, text } from "../support/documents.js";
import { splitting } from "../support/table.js";

const version = "3.1.0";
const Pet = object({ id: readOnly, name: text });
const json = (schema) => ({ content: { "application/json": { schema } } });
const BODY = "requestBody/content/application~1json/schema";

describe("a pointer whose target the split takes away", () => {
  const seeing = (path, Box, others = {}) => ({
    bodies: { POST: "Box" },
    schemas: { Box, ...others },
    more: { "x-see": ref(`Box/${path}`) },
    version,
  });
  const noted = (note) => object({ id: { ...readOnly, "x-note": note } });
  const branch = (title, more = {}) => ({ title, ...tag(title), "x-note": { title }, ...more });
  const Choice = { anyOf: [branch("a"), branch("b", { readOnly: true }), branch("c"), branch("d")] };
  splitting({
    "gets its value, though another has moved to that position": {
      given: seeing("anyOf/1/x-note", Choice),
      want: { at: { "#/x-see": { title: "b" } } },
    },
    "but stays if its target is before the gap": {
      given: seeing("anyOf/0/x-note", Choice),
      want: { at: { "#/x-see": ref("Box/anyOf/0/x-note") } },
    },
    "gets a value that ends where it would repeat": {
      given: seeing("properties/id/x-note", noted({ a: 1, self: ref("Box/properties/id/x-note") })),
      want: { at: { "#/x-see": { a: 1, self: {} } } },
    },
    "brings back the split original that its value refers to": {
      given: {
        ...seeing("properties/id/x-note", noted({ all: ref("Pet"), part: ref("Pet/properties/name") }), { Pet }),
        bodies: { POST: "Box", "GET /y": "Pet", "POST /y": "Pet" },
      },
      want: {
        names: "Box Pet Pet-Input Pet-Output",
        at: { Pet, "#/x-see": { all: ref("Pet"), part: ref("Pet/properties/name") } },
      },
    },
    "brings back a schema once, though its value also points into that": {
      given: {
        bodies: { POST: "Box", "GET /y": "Pet", "POST /y": "Pet" },
        schemas: { Box: object({ id: { readOnly: true, anyOf: [ref("Pet"), ref("Pet/properties/name")] } }), Pet },
        change: (document) => Object.assign(document.paths["/x"].post, { externalDocs: ref("Box/properties/id") }),
        version,
      },
      want: {
        names: "Box Pet-Input Pet-Output id Pet",
        at: { Pet, "id/anyOf": [ref("Pet"), ref("Pet/properties/name")] },
      },
    },
    "leads to a new schema, named after its anchor": {
      given: {
        bodies: { POST: "Box" },
        schemas: { Box: object({ id: { ...readOnly, $anchor: "key" } }), Unused: object({ a: { $ref: "#key" } }) },
        version,
      },
      want: { names: "Box Unused key", at: { "Unused/properties/a": ref("key") } },
    },
    "gets a schema that is false in its place": {
      given: {
        bodies: { ...getAndPost("Box"), "POST /y": object({ a: ref("Box/properties/none") }) },
        schemas: { Box: object({ id: readOnly, none: false }) },
        version,
      },
      want: { names: "Box-Input Box-Output", at: { [`#/paths/~1y/post/${BODY}/properties/a`]: false } },
    },
  });
});

describe("a $ref outside schemas", () => {
  const holding = (components) => ({
    bodies: getAndPost("Pet"),
    schemas: { Pet },
    more: { components },
    version: "3.2.0",
  });
  const isData = (components) => ({
    given: { ...holding(components), options: { prune: true } },
    want: {
      at: { "#/components/examples": components.examples, "#/components/links": components.links },
      names: "Pet-Input Pet-Output",
    },
  });
  const points = (components) => ({ given: holding(components), want: { names: "Pet Pet-Input Pet-Output" } });
  const nowhere = { $ref: "nowhere" };
  splitting({
    "is data in an example's dataValue": isData({ examples: { A: { dataValue: nowhere } } }),
    "and in a link's parameters and body": isData({
      links: { A: { parameters: { a: nowhere }, requestBody: nowhere } },
    }),
    "keeps an original from an example's extension": points({ examples: { A: { "x-model": ref("Pet") } } }),
    "and from an extension deep in a link": points({ links: { A: { server: { url: "/", "x-model": ref("Pet") } } } }),
  });
});

describe("$defs", () => {
  const Name = object({ "first!": text });
  const Box = object({ "name!": ref("Box/$defs/Name") }, { $defs: { Name } });
  splitting({
    "each variant has the entry that it needs": {
      given: { bodies: crud("Box"), schemas: { Box }, version },
      want: {
        at: {
          Box,
          "Box-Patch": object({ name: ref("Box-Patch/$defs/Name") }, { $defs: { Name: object({ first: text }) } }),
        },
      },
    },
    "an entry that nothing needs is not repeated in renamed variants": {
      given: { bodies: { GET: "Box", PATCH: "Box" }, schemas: { Box: { ...Name, $defs: { Name } } }, version },
      want: { at: { "Box/$defs": { Name }, "Box-Patch": object({ first: text }) } },
    },
    "a kept schema keeps its entries": {
      given: { bodies: crud("Box"), schemas: { Box }, version, options: { keep: ["Box"] } },
      want: { names: "Box", at: { Box } },
    },
    "an anchor that is no text passes through": {
      given: { bodies: { POST: "Box" }, schemas: { Box: { ...Pet, $anchor: { a: 1 } } }, version },
      want: { at: { Box: object({ name: text }, { $anchor: { a: 1 } }) } },
    },
  });
});

describe("a reference into paths", () => {
  const sharing = (method) => ({
    bodies: { POST: "Pet" },
    schemas: { Pet: object({ "name!": text }) },
    change(document) {
      document.paths["/x"][method] = { requestBody: { $ref: "#/paths/~1x/post/requestBody", description: "Mine" } };
    },
    version,
  });
  splitting({
    "stays if its user needs the same": {
      given: sharing("put"),
      want: { at: { "#/paths/~1x/put/requestBody/$ref": "#/paths/~1x/post/requestBody" } },
    },
    "becomes a copy otherwise": {
      given: sharing("patch"),
      want: {
        at: { "#/paths/~1x/patch/requestBody": { ...json(ref("Pet-Patch")), description: "Mine" } },
        fields: { POST: "name!" },
      },
    },
    "a callback that leads back to its path ends": {
      given: {
        bodies: { POST: "Pet" },
        schemas: { Pet },
        change(document) {
          document.paths["/x"].post.callbacks = { again: { url: { $ref: "#/paths/~1x" } } };
        },
      },
      want: {
        at: {
          [`#/paths/~1x/post/${BODY}`]: ref("Pet-Input"),
          [`#/paths/~1x/post/callbacks/again/url/post/${BODY}`]: ref("Pet-Output"),
          "#/paths/~1x/post/callbacks/again/url/post/callbacks/again/url": { $ref: "#/paths/~1x" },
        },
      },
    },
    "callbacks that lead to each other end": {
      given: {
        schemas: { Pet },
        more: {
          paths: {
            "/x": { post: { callbacks: { a: { url: { $ref: "#/x-hook" } } } } },
            "/y": { get: { responses: { 200: json(ref("Pet")) } } },
          },
          "x-hook": { post: { requestBody: json(ref("Pet")), callbacks: { again: { url: { $ref: "#/x-hook" } } } } },
        },
      },
      want: {
        at: {
          [`#/paths/~1x/post/callbacks/a/url/post/${BODY}`]: ref("Pet-Output"),
          [`#/paths/~1x/post/callbacks/a/url/post/callbacks/again/url/post/${BODY}`]: ref("Pet-Input"),
        },
      },
    },
  });
});
