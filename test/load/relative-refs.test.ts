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
  "to the schema itself": {
    given: { bodies: { POST: "Route" }, schemas: holding("#") },
    want: { at: { "Route/properties/to": ref("Route") }, warnings: ["mended"] },
  },
});

test.each([
  ["leads nowhere", api({ POST: "Route" }, holding("#/properties/via")), ["mended", "broken-ref"]],
  ["is in no named schema", api({ POST: holding("#/properties/from").Route }), ["broken-ref"]],
  ["only looks like one", api({ POST: "Route" }, holding("#x")), ["broken-ref"]],
])("one that %s is an error", async (_, document, codes) => {
  const diagnostics = await failureOf(split(document));
  expect(diagnostics.map(({ code }) => code)).toEqual(codes);
  for (const { pointer } of diagnostics) expect(pointer).toMatch(/properties\/to\/\$ref$/);
});
