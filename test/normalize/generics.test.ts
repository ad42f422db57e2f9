import { describe, expect, test } from "vitest";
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

describe("an instance's name", () => {
  const two = (T, U) => ({ T: { $dynamicAnchor: "T", ...T }, U: { $dynamicAnchor: "U", ...U } });
  const Pair = object({ left: T, right: { $dynamicRef: "#U" } }, { $defs: two() });
  const number = { type: "number" };
  splitting({
    "has a scalar argument's type": { given: using(of("Envelope", text)), want: { names: "Envelope_string" } },
    "or else the parameter's name": {
      given: using(of("Envelope", object({ a: text }))),
      want: { names: "Envelope_T" },
    },
    "has the arguments in the order of their parameters' names": {
      given: using(ref("Pair", { $defs: { U: two(text, number).U, T: two(text, number).T } }), { Pair }),
      want: { names: "Pair_string_number", at: { Pair_string_number: object({ left: text, right: number }) } },
    },
  });
  splitting({
    "an argument that uses another parameter gets that one's argument": {
      given: using(ref("Pair", { $defs: two({ type: "array", items: { $dynamicRef: "#U" } }, number) }), { Pair }),
      want: {
        accepts: { POST: [{ left: [1], right: 1 }] },
        rejects: { POST: [{ left: ["a"] }, { left: 1 }, { right: "a" }] },
      },
    },
  });
});

describe("what stands around a parameter", () => {
  splitting({
    "a constraint holds beside the argument's": {
      given: using("Words", {
        Short: generic(object({ a: { ...T, maxLength: 2, allOf: [{ minLength: 1 }] } })),
        Words: of("Short", { ...text, maxLength: 5 }),
      }),
      want: { at: { "Words/properties/a": { maxLength: 2, allOf: [{ ...text, maxLength: 5 }, { minLength: 1 }] } } },
    },
    "a plain reference to a dynamic anchor still finds it": {
      given: using("Tree", {
        Tree: { $dynamicAnchor: "node", ...object({ next: { $dynamicRef: "#node" }, first: { $ref: "#node" } }) },
      }),
      want: { at: { Tree: { $anchor: "node", ...object({ next: ref("Tree"), first: { $ref: "#node" } }) } } },
    },
    "a $dynamicRef that is no text passes through": {
      given: { bodies: { GET: "Odd" }, schemas: { Odd: { $dynamicRef: 1 } }, version: "3.1.0" },
      want: { at: { Odd: { $dynamicRef: 1 } } },
    },
  });
});

test("instances that grow too much are past a limit", async () => {
  const many = (length, each) => Object.fromEntries(Array.from({ length }, (_, at) => [`p${at}`, each(at)]));
  const Wide = generic(object({ data: T, ...many(1000, () => text) }));
  const body = object(many(520, (at) => of("Wide", { const: at })));
  expect(await failureOf(split(api({ GET: body }, { Wide }, "3.1.0")))).toMatchObject([
    { code: "limit", message: expect.stringContaining("growth") },
  ]);
});
