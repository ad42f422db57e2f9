// How an example is followed through its schema, to take out what a view lacks or to see which view it is for.
import { describe } from "vitest";
import { getAndPost, object, readOnly, ref, tag, text, writeOnly } from "../support/documents.js";
import { splitting } from "../support/table.js";

const Saved = object({ id: readOnly });
const given = (It, schemas, options) => ({
  bodies: getAndPost("It"),
  schemas: { It, Saved, ...schemas },
  version: "3.1.0",
  options,
});
const saved = { id: "1" };

describe("a deleted property leaves an example", () => {
  const prunes = (It, example, wanted, options) => ({
    given: given({ ...It, example }, { Kept: Saved }, options),
    want: { at: { "It-Input/example": wanted } },
  });
  splitting({
    "in a map's values": prunes({ additionalProperties: ref("Saved") }, { a: saved }, { a: {} }),
    "but not under a pattern that has another schema": prunes(
      { additionalProperties: ref("Saved"), patternProperties: { "^b": {} } },
      { a: saved, b: saved },
      { a: {}, b: saved },
    ),
    "nor where only contains describes the item": prunes({ contains: ref("Saved") }, [saved], [saved]),
    "nor in a list, by the schema of map values": prunes({ additionalProperties: ref("Saved") }, [saved], [saved]),
    "nor in a map, by the schema of items": prunes({ items: ref("Saved") }, { a: saved }, { a: saved }),
    "nor in a schema that is kept": prunes(
      object({ a: ref("Kept"), b: ref("Saved") }),
      { a: saved, b: saved },
      { a: saved, b: {} },
      { keep: ["Kept"] },
    ),
  });
});

describe("an example of a choice", () => {
  const needing = (name, schema, is) => object({ [`${name}!`]: schema, "is!": tag(is) });
  const staysIn = (It, example, isSent, schemas) => ({
    given: given({ ...It, example }, schemas),
    want: { at: { "It-Input/example": isSent ? example : undefined } },
  });
  const choice = { oneOf: [needing("key", writeOnly, "a"), needing("id", readOnly, "b")] };
  splitting({
    "is judged by the branch whose constant it has": staysIn(choice, { is: "a" }, false),
    "and so stays if that needs nothing more": staysIn(choice, { is: "b" }, true),
    "stays if it means no branch": staysIn(choice, { is: "c" }, true),
    "or if one of two that it may mean is content": staysIn(
      { anyOf: [object({ "key!": writeOnly }), object({ a: text })] },
      { a: "a" },
      true,
    ),
    "does not mean a branch whose own property it lacks": staysIn(
      { anyOf: [object({ "key!": writeOnly, "b!": text })] },
      { a: "a" },
      true,
    ),
    "may have any value of an enum, and other members": staysIn(
      { anyOf: [object({ "key!": writeOnly, is: { enum: ["a", "b"] } })] },
      { is: "a", other: 1 },
      false,
    ),
    "must fit with every member": staysIn({ anyOf: [needing("key", writeOnly, "a")] }, { is: "b", other: 1 }, true),
    "must suit both an anyOf and an inherited one": staysIn(
      { allOf: [{ anyOf: [object({ "key!": writeOnly })] }, { anyOf: [object({ a: text })] }] },
      { a: "a" },
      false,
    ),
    "goes where only a rule requires what it lacks": staysIn(
      object({ a: { ...text, "x-split": { create: "required" } } }),
      {},
      false,
    ),
  });
});

splitting({
  "lists that were written empty stay so": {
    given: given(object({ id: readOnly }, { required: [], examples: [], dependentRequired: {}, $defs: {} })),
    want: { at: { "It-Input": object({}, { required: [], examples: [], dependentRequired: {}, $defs: {} }) } },
  },
  "examples that were written twice stay so": {
    given: given(object({ id: readOnly }, { examples: [{}, {}] })),
    want: { at: { "It-Input/examples": [{}, {}] } },
  },
  "a dependent schema goes with its property": {
    given: given(
      object({ id: readOnly }, { dependentSchemas: { id: ref("Saved"), a: { required: ["id", "b"] } } }),
      {},
      { prune: true },
    ),
    want: { at: { "It-Input/dependentSchemas": { a: { required: ["b"] } } }, names: "It-Input It-Output Saved" },
  },
});
