// Which defaults --lift-defaults moves, and where to.
import { object, ref, text } from "../support/documents.js";
import { splitting } from "../support/table.js";

const options = { liftDefaults: true };
const lifts = (Size, use, { version, more } = {}) => ({
  given: {
    bodies: { GET: "Box", PATCH: "Box" },
    schemas: { Size, Box: object({ a: ref("Size") }) },
    version,
    options: { ...options, ...more },
  },
  want: {
    at: use ? { "Size/default": undefined, "Box/properties/a": use } : { Size, "Box/properties/a": ref("Size") },
  },
});
const Size = { enum: ["s"], default: "s" };
const wrapped = (more) => ({ allOf: [ref("Size")], ...more });

splitting({
  "that of an enum without a type": lifts(Size, wrapped({ default: "s" })),
  "not if no PATCH has it": {
    given: { bodies: { GET: "Box", POST: "Box" }, schemas: { Size, Box: object({ a: ref("Size") }) }, options },
    want: { at: { Size } },
  },
  "not that of an enum with an object": lifts({ enum: ["s", {}], default: "s" }),
  "nor of an object": lifts({ type: "object", default: {} }),
  "nor of what a kept schema refers to": lifts(Size, undefined, { more: { keep: ["Box"] } }),
  "a list of types is repeated": lifts(
    { type: ["string", "null"], default: "s" },
    wrapped({ type: ["string", "null"], default: "s" }),
    { version: "3.1.0" },
  ),
  "and so is x-nullable": lifts(
    { ...text, "x-nullable": true, default: "s" },
    { allOf: [{ $ref: "#/definitions/Size" }], ...text, "x-nullable": true, default: "s" },
    { version: "2.0" },
  ),
  "to a parameter and a header, but not to a body": {
    given: {
      bodies: { GET: "Size", PATCH: object({ size: ref("Size") }) },
      schemas: { Size },
      options,
      change({
        paths: {
          "/x": { get },
        },
      }) {
        get.parameters = [{ name: "a", in: "query", schema: ref("Size") }];
        get.responses[200].headers = { A: { schema: ref("Size") } };
      },
    },
    want: {
      at: {
        "#/paths/~1x/get/parameters/0/schema": wrapped({ default: "s" }),
        "#/paths/~1x/get/responses/200/headers/A/schema": wrapped({ default: "s" }),
        "#/paths/~1x/get/responses/200/content/application~1json/schema": ref("Size"),
      },
    },
  },
});
