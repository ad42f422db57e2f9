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
  "two equal extensions each get their own instance": {
    given: using(object({ a: ref("A"), b: ref("B") }), {
      Tree: { $dynamicAnchor: "node", ...object({ next: { $dynamicRef: "#node" } }) },
      A: { $dynamicAnchor: "node", ...ref("Tree"), properties: { tag: text } },
      B: { $dynamicAnchor: "node", ...ref("Tree"), properties: { tag: text } },
    }),
    want: { at: { "Tree_A/properties/next": ref("A"), "Tree_B/properties/next": ref("B") } },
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

describe("an instance", () => {
  const number = { type: "number" };
  const pair = (a, b) => object({ a, b });
  const { Envelope } = library;
  splitting({
    "is shared by uses with equal arguments": {
      given: using(pair(of("Envelope", text), of("Envelope", text))),
      want: { names: "Envelope_string" },
    },
    "but not by others, and the new names are sorted": {
      given: using(pair(of("Envelope", text), of("Envelope", number))),
      want: { names: "Envelope_number Envelope_string", at: { Envelope_number: object({ data: number }) } },
    },
    "takes the first name of two named uses": {
      given: using(object({ a: of("Envelope", text), b: ref("B"), c: ref("A") }), {
        B: of("Envelope", text),
        A: of("Envelope", text),
      }),
      want: { at: { A: object({ data: text }), B: ref("A") }, names: "B A" },
    },
    "is named after a nested generic and its argument": {
      given: using(of("Page", of("Envelope", text))),
      want: { names: "Envelope_string Page_Envelope_string" },
    },
    "ignores an argument for a parameter that it lacks": {
      given: using(
        ref("Envelope", { $defs: { ...of("Envelope", text).$defs, U: { $dynamicAnchor: "U", ...number } } }),
        {
          Other: object({ a: { $dynamicRef: "#U" } }, { $defs: { U: { $dynamicAnchor: "U" } } }),
        },
      ),
      want: { names: "Envelope_string" },
    },
    "passes its argument on through a reference": {
      given: using(of("Outer", text), { Outer: generic(object({ inner: ref("Envelope") })) }),
      want: { at: { Outer_string: object({ inner: ref("Envelope_string") }) } },
    },
    "has no title, names or identifiers of its template": {
      given: using(of("Titled", text), {
        Titled: generic(
          object(
            { data: T, a: { $anchor: "a", title: "A" } },
            { $id: "urn:a", title: "B", "x-split-names": { input: "C" } },
          ),
        ),
      }),
      want: { at: { Titled_string: object({ data: text, a: { title: "A" } }) } },
    },
    "keeps the title of its argument": {
      given: using(of("Envelope", { ...text, title: "A" })),
      want: { at: { "Envelope_string/properties/data": { ...text, title: "A" } } },
    },
    "that is named keeps its own annotations and definitions": {
      given: using("Words", {
        Noted: { ...Envelope, description: "Any" },
        Words: { description: "Mine", ...ref("Noted"), $defs: { ...of("Noted", text).$defs, other: number } },
      }),
      want: { at: { Words: object({ data: text }, { description: "Mine", $defs: { other: number } }) } },
    },
    "refers to an argument that is recursive": {
      given: using("Chain", { Chain: of("Envelope", object({ next: T })) }),
      want: {
        accepts: { POST: [{ data: { next: { next: {} } } }] },
        rejects: { POST: [{ data: 1 }, { data: { next: 1 } }] },
      },
    },
    "of each recursive extension is its own": {
      given: using(pair(ref("A"), ref("B")), {
        Tree: { $dynamicAnchor: "node", ...object({ next: { $dynamicRef: "#node" } }) },
        A: { $dynamicAnchor: "node", ...ref("Tree"), required: ["a"] },
        B: { $dynamicAnchor: "node", ...ref("Tree"), required: ["b"] },
      }),
      want: { at: { Tree_A: object({ next: ref("A") }), Tree_B: object({ next: ref("B") }) } },
    },
  });
});

describe("without an argument", () => {
  const unpruned = (body, schemas) => ({ bodies: { GET: body }, schemas, version: "3.1.0" });
  splitting({
    "a parameter is its default, and the schema loses its $id": {
      given: unpruned("Box", {
        Box: object({ a: T }, { $id: "urn:box", $defs: { T: { $dynamicAnchor: "T", ...text } } }),
        Word: { $id: "urn:word" },
      }),
      want: { at: { Box: object({ a: text }), Word: { $id: "urn:word" } } },
    },
    "it is the anchor in its own schema": {
      given: unpruned("B", {
        A: object({ a: { $dynamicAnchor: "T" } }),
        B: object({ a: { $dynamicAnchor: "T", ...text }, b: T }),
      }),
      want: { at: { B: object({ a: text, b: ref("B/properties/a") }) } },
    },
    "or else in another": {
      given: unpruned("B", { A: { $dynamicAnchor: "T", ...text }, B: object({ a: T, b: ref("A") }) }),
      want: { at: { A: text, B: object({ a: ref("A"), b: ref("A") }) } },
    },
  });
});
