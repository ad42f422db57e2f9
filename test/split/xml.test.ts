// An XML element that is named after a schema keeps its name.
import { getAndPost, object, readOnly, ref, text } from "../support/documents.js";
import { splitting } from "../support/table.js";

const Pet = object({ id: readOnly, name: text });
const listOf = (items, more) => ({ type: "array", items, ...more });
const names = (body, at, { schemas, version } = {}) => ({
  given: {
    bodies: { "GET application/xml": body, "POST application/xml": body },
    schemas: { Pet, ...schemas },
    version,
  },
  want: { at },
});
const named = { "Pet-Input/xml": { name: "Pet" } };
const unnamed = { "Pet-Input/xml": undefined };

splitting({
  "a branch of the body": names({ oneOf: [ref("Pet"), text] }, named),
  "an item of the body": names(listOf(ref("Pet")), named),
  "a property's value is named after the property": names(object({ pet: ref("Pet") }), unnamed),
  "but after its schema in 3.2": names(object({ pet: ref("Pet") }), named, { version: "3.2.0" }),
  "a name that is written stays": names(
    "Pet",
    { "Pet-Input/xml": { name: "pet" } },
    { schemas: { Pet: { ...Pet, xml: { name: "pet" } } } },
  ),
  "the items of a property keep its name, unless they are wrapped": names(
    "Pet",
    {
      "Pet-Input/properties/bare/items/xml": { name: "bare" },
      "Pet-Input/properties/wrapped/items/xml": { name: "all" },
    },
    {
      schemas: {
        Pet: object({
          id: readOnly,
          bare: listOf(ref("Pet"), { xml: { name: "all" } }),
          wrapped: listOf(ref("Pet"), { xml: { name: "all", wrapped: true } }),
        }),
      },
    },
  ),
  "a 2.0 body that is XML among other media types": {
    given: {
      bodies: getAndPost("Pet"),
      schemas: { Pet },
      version: "2.0",
      change: ({ paths }) => paths["/x"].post.consumes.push("text/xml"),
    },
    want: { at: named },
  },
});
