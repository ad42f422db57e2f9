// The references that .NET 9 writes, which start at the named schema that holds them.
import { expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, object, ref, text } from "../support/documents.js";
import { failureOf, splitting } from "../support/table.js";

const holding = (pointer) => ({ Route: object({ from: object({ "city!": text }), to: ref(pointer) }) });

splitting({
  "to a property": {
    given: { bodies: { POST: "Route" }, schemas: holding("#/properties/from") },
    want: { at: { "Route/properties/to": ref("Route/properties/from") }, warnings: ["mended"] },
  },
  "from a list that is the body": {
    given: { bodies: { GET: { type: "array", items: ref("Route") } }, schemas: holding("#/items/properties/from") },
    want: { at: { "Route/properties/to": ref("Route/properties/from") }, warnings: ["mended"] },
  },
  "from a body further up, through its references": {
    given: {
      bodies: { POST: "Trip", GET: object({ route: object({ from: text }) }) },
      schemas: { Trip: object({ route: ref("Route") }), ...holding("#/properties/route/properties/from") },
    },
    want: { at: { "Route/properties/to": ref("Route/properties/from") }, warnings: ["mended"] },
  },
  "to a reference": {
    given: {
      bodies: { POST: "Route" },
      schemas: { City: text, Route: object({ from: ref("City"), to: ref("#/properties/from") }) },
    },
    want: { at: { "Route/properties/to": ref("City") }, warnings: ["mended"] },
  },
  "to the schema itself": {
    given: { bodies: { POST: "Route" }, schemas: holding("#") },
    want: { at: { "Route/properties/to": ref("Route") }, warnings: ["mended"] },
  },
});

const body = (from) => object({ from, route: ref("Route") });

test.each([
  ["leads nowhere", api({ POST: "Route" }, holding("#/properties/via"))],
  ["leads to itself", api({ POST: "Route" }, holding("#/properties/to"))],
  [
    "could mean two schemas",
    api({ POST: body(text), PUT: body({}) }, { Route: object({ to: ref("#/properties/from") }) }),
  ],
  ["only looks like one", api({ POST: "Route" }, holding("#x"))],
])("one that %s is an error", async (_, document) => {
  expect(await failureOf(split(document))).toMatchObject([
    { code: "broken-ref", pointer: "/components/schemas/Route/properties/to/$ref" },
  ]);
});
