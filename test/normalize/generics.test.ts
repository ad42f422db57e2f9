import { expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, getAndPost, object, readOnly, ref, text } from "../support/documents.js";
import { failureOf, splitting } from "../support/table.js";

const T = { $dynamicRef: "#T" };
const generic = (schema) => ({ ...schema, $defs: { T: { $dynamicAnchor: "T" } } });
const of = (template, argument) => ref(template, { $defs: { T: { $dynamicAnchor: "T", ...argument } } });
const library = {
  Pet: object({ id: readOnly, name: text }),
  Page: generic(object({ items: { type: "array", items: T } })),
  Envelope: generic(object({ data: T })),
};
const using = (body, more) => ({
  bodies: getAndPost(body),
  schemas: { ...library, ...more },
  version: "3.1.0",
  options: { prune: true },
});

splitting({
  "a use becomes a concrete schema, and is split": {
    given: using(of("Page", ref("Pet"))),
    want: {
      names: "Pet-Input Pet-Output Page_Pet-Input Page_Pet-Output",
      fields: { GET: "items items[].id items[].name", POST: "items items[].name" },
    },
  },
  "a named use keeps its name": {
    given: using("Words", { Words: of("Page", text) }),
    want: { names: "Words", at: { Words: object({ items: { type: "array", items: text } }) } },
  },
  "generics nest": {
    given: using(of("Page", of("Envelope", ref("Pet")))),
    want: { fields: { POST: "items items[].data items[].data.name" } },
  },
  "a recursive schema is extended through its anchor": {
    given: using("Tagged", {
      Tree: { $dynamicAnchor: "node", ...object({ next: { $dynamicRef: "#node" } }) },
      Tagged: { $dynamicAnchor: "node", ...ref("Tree"), properties: { tag: text } },
    }),
    want: { at: { "Tree_Tagged/properties/next": ref("Tagged") } },
  },
});

test("a $dynamicRef without an anchor is an error", async () => {
  expect(await failureOf(split(api({ GET: T }, {}, "3.1.0")))).toMatchObject([{ code: "broken-ref" }]);
});
