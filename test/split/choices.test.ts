import { describe } from "vitest";
import { getAndPost, MERGE_PATCH, object, readOnly, ref, tag, text } from "../support/documents.js";
import { splitting } from "../support/table.js";

const number = { type: "number" };
const listOf = (items) => ({ type: "array", items });
const mapOf = (additionalProperties) => ({ type: "object", additionalProperties });
const version = "3.1.0";

describe("a oneOf whose branches come to overlap", () => {
  const schemas = { Saved: object({ "id!": readOnly }), Fresh: object({ "name!": text }) };
  const around = (wrap) => ({
    bodies: { POST: { oneOf: [wrap(ref("Saved")), wrap(ref("Fresh"))] } },
    schemas,
    version,
  });
  const patched = (key, ...oneOf) => ({ bodies: { GET: "Any", [key]: "Any" }, schemas: { Any: { oneOf } }, version });
  const closed = (properties) => object(properties, { additionalProperties: false });
  const merge = `PATCH ${MERGE_PATCH}`;
  splitting({
    "in a nested object": {
      given: around((inner) => object({ "a!": object({ "b!": inner }) })),
      want: { accepts: { POST: [{ a: { b: { name: "n" } } }] }, rejects: { POST: [{}] } },
    },
    "in items": { given: around(listOf), want: { accepts: { POST: [[{ name: "n" }]] } } },
    "in map values": { given: around(mapOf), want: { accepts: { POST: [{ key: { name: "n" } }] } } },
    "through a deleted property that was optional": {
      given: { bodies: { POST: { oneOf: [object({ size: readOnly }), object({ size: number })] } } },
      want: { accepts: { POST: [{ size: 1 }, {}] } },
    },
    "through a deleted property that the other branch rejected": {
      given: {
        bodies: { POST: object({ id: readOnly }, { oneOf: [object({ "id!": true }), object({ id: false })] }) },
        version,
      },
      want: { accepts: { POST: [{}] } },
    },
    "through a deleted property that the object around them still requires": {
      given: { bodies: { POST: { required: ["id"], oneOf: [object({ id: readOnly }), object({ id: number })] } } },
      want: { accepts: { POST: [{ id: 1 }] }, rejects: { POST: [{}] } },
    },
    "through what a closed branch never had": {
      given: { bodies: { POST: object({ id: readOnly }, { oneOf: [object({ a: text }), closed({ a: text })] }) } },
      want: { accepts: { POST: [{ a: "a" }] } },
    },
    "through a null that was added": {
      given: patched(merge, object({ a: text }), object({ a: number })),
      want: { accepts: { [merge]: [{ a: null }] } },
    },
    "because a PATCH sends only what both have": {
      given: patched("PATCH", closed({ a: text, both: text }), closed({ b: text, both: text })),
      want: { accepts: { PATCH: [{ both: "x" }] }, rejects: { PATCH: [{ a: "x", b: "x" }] } },
    },
    "round a cycle": {
      given: {
        bodies: {
          POST: {
            oneOf: [ref("Ring"), object({ "next!": object({ ring: object({ "next!": object({ id: number }) }) }) })],
          },
        },
        schemas: { Ring: object({ next: object({ ring: ref("Ring"), id: readOnly }) }) },
      },
      want: { at: { "#/paths/~1x/post/requestBody/content/application~1json/schema/anyOf/length": 2 } },
    },
    "keeps the anyOf beside it": {
      given: {
        bodies: { POST: { oneOf: [ref("Saved"), ref("Fresh")], anyOf: [{ required: ["a"] }, { required: ["b"] }] } },
        schemas,
      },
      want: { accepts: { POST: [{ name: "n", a: 1 }] }, rejects: { POST: [{ name: "n" }] } },
    },
    "but not through what both had alike": {
      given: {
        bodies: {
          POST: { oneOf: ["a!", "b!"].map((name) => object({ [name]: text, saved: ref("Saved"), at: readOnly })) },
        },
        schemas,
      },
      want: { accepts: { POST: [{ a: "x" }] }, rejects: { POST: [{ a: "x", b: "x" }] } },
    },
    "nor in a schema that is kept": {
      given: { ...around(listOf), options: { keep: ["Saved"] } },
      want: { rejects: { POST: [[{ id: "1", name: "n" }]] } },
    },
  });
});

describe("markers on branches", () => {
  const [file, link] = [
    { type: "string", format: "binary", writeOnly: true },
    { ...readOnly, format: "uri" },
  ];
  const User = object({ "name!": text });
  const holding = (art, more = {}) => ({
    bodies: getAndPost("Doc"),
    schemas: { Doc: object({ "art!": art }), User },
    ...more,
  });
  splitting({
    "the branch that remains stands in place of the oneOf": {
      given: holding({ description: "Art", oneOf: [file, link] }),
      want: {
        at: {
          "Doc-Input/properties/art": { description: "Art", ...file },
          "Doc-Output/properties/art": { description: "Art", ...link },
        },
      },
    },
    "with null, the anyOf stays": {
      given: holding({ anyOf: [file, link, { type: "null" }] }, { version }),
      want: { at: { "Doc-Input/properties/art/anyOf": [file, { type: "null" }] } },
    },
    "beside a $ref, in items, and as a rule": {
      given: holding(listOf({ oneOf: [{ ...number, "x-split": { read: "never" } }, ref("User", { readOnly: true })] })),
      want: { at: { "Doc-Input/properties/art": listOf(number) }, fields: { GET: "art! art[].name!" } },
    },
    "3.0 ignores what stands beside a $ref, so that is wrapped": {
      given: holding({ nullable: true, oneOf: [file, ref("User")] }),
      want: { at: { "Doc-Output/properties/art": { nullable: true, allOf: [ref("User")] } } },
    },
    "behind a $ref a marker does not count": {
      given: { bodies: getAndPost("Any"), schemas: { Any: { oneOf: [ref("Id"), number] }, Id: readOnly } },
      want: { names: "Any Id" },
    },
    "if no branch would remain, all do": {
      given: holding({ oneOf: [link, { ...number, readOnly: true }] }),
      want: { names: "Doc User", notes: ["nothing-to-send"] },
    },
    "under allow, a client may send back what it got": {
      given: holding({ oneOf: [file, link] }, { options: { readOnly: "allow" } }),
      want: { at: { "Doc-Input/properties/art/anyOf": [file, link], "Doc-Output/properties/art": link } },
    },
    "what only a response's branch reaches is not split": {
      given: {
        ...holding({ oneOf: [file, ref("User", { readOnly: true })] }),
        bodies: { ...getAndPost("Doc"), PATCH: "Doc" },
      },
      want: { names: "Doc-Input Doc-Patch Doc-Output User" },
    },
    "a mapping loses the branch too": {
      given: {
        bodies: getAndPost("Any"),
        schemas: {
          Any: {
            oneOf: [ref("A"), ref("B"), ref("C", { readOnly: true })],
            discriminator: { propertyName: "is", mapping: { a: "A", b: "B", c: "C" } },
          },
          ...Object.fromEntries(["a", "b", "c"].map((is) => [is.toUpperCase(), object({ "is!": tag(is) })])),
        },
      },
      want: { at: { "Any-Input/discriminator/mapping": { a: "A", b: "B" } } },
    },
  });
});

describe("a property's enum keeps branches apart", () => {
  const choice = (key, one, other) => ({
    bodies: { POST: { oneOf: [object({ [key]: one, "id!": readOnly }), object({ [key]: other, "name!": text })] } },
  });
  splitting({
    "only if no value is in both": {
      given: choice("kind!", { enum: ["a", "both"] }, { enum: ["b", "both"] }),
      want: { accepts: { POST: [{ kind: "both", name: "n" }] } },
    },
    "also if a oneOf lists its values": {
      given: choice("kind!", { oneOf: [tag("a"), tag("b")] }, tag("c")),
      want: { at: { "#/paths/~1x/post/requestBody/content/application~1json/schema/oneOf/length": 2 } },
    },
    "unless one of those is in both": {
      given: choice("kind!", { oneOf: [tag("a"), tag("b")] }, tag("b")),
      want: { accepts: { POST: [{ kind: "b", name: "n" }] } },
    },
    "only if it is required": {
      given: choice("kind", tag("a"), tag("b")),
      want: { accepts: { POST: [{ name: "n" }] } },
    },
  });
});
