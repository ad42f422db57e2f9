// An upgrade keeps a nullable child in its hierarchy, and lets the places that use it accept null.
import { object, ref, text } from "../support/documents.js";
import { splitting } from "../support/table.js";

const NULL = { type: "null" };
const discriminator = { propertyName: "kind" };
const Pet = object({ "kind!": text }, { discriminator });
const child = { allOf: [ref("Pet")], minProperties: 1 };
const Cat = { ...child, nullable: true };
const upgrades = (schemas, at) => ({
  given: { bodies: { GET: "Box" }, schemas: { Pet, Cat, Box: text, ...schemas }, options: { target: "3.1" } },
  want: { at },
});
const used = (a, wanted, schemas) => upgrades({ Box: object({ a }), ...schemas }, { "Box/properties/a": wanted });

splitting({
  "a reference accepts null": used(ref("Cat"), { anyOf: [ref("Cat"), NULL] }),
  "not one with a type of its own": used(
    { type: "object", allOf: [ref("Cat")] },
    { type: "object", allOf: [ref("Cat")] },
  ),
  "an anyOf gains null, however many branches took it": used(
    { anyOf: [ref("Cat"), ref("Dog")] },
    { anyOf: [ref("Cat"), ref("Dog"), NULL] },
    { Dog: Cat },
  ),
  "not an anyOf with a type": used(
    { type: "object", anyOf: [ref("Cat"), text] },
    { type: "object", anyOf: [ref("Cat"), text] },
  ),
  "an alias stays one": upgrades({ Box: ref("Cat") }, { Box: ref("Cat"), Cat: child }),
  "a child of a nullable parent needs no type for it": upgrades({ Pet: { ...Pet, nullable: true } }, { Cat: child }),
  "a choice without children is not in the way": upgrades(
    { Box: { oneOf: [ref("Word")], discriminator, nullable: true }, Word: text },
    { Box: { anyOf: [{ oneOf: [ref("Word")], discriminator }, NULL] } },
  ),
});
