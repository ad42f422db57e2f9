// What takes the place of a oneOf or an anyOf of which markers leave one branch, or a PATCH nothing.
import { getAndPost, object, readOnly, ref, text } from "../support/documents.js";
import { splitting } from "../support/table.js";

const gone = { type: "number", readOnly: true };
const discriminator = { propertyName: "kind" };
const Pet = object({ "kind!": text }, { discriminator });
const Cat = { allOf: [ref("Pet")], minProperties: 2 };
const sent = (It, wanted, schemas = {}) => ({
  given: { bodies: getAndPost("It"), schemas: { It, ...schemas }, version: "3.1.0" },
  want: { at: { "It-Input": wanted } },
});
const patched = (It, wanted) => ({
  given: { bodies: { PUT: "It", PATCH: "It" }, schemas: { It: { required: ["z"], ...It } } },
  want: { at: { "It-Patch": wanted } },
});

splitting({
  "a branch joins a holder that has its type": sent(
    { ...text, oneOf: [gone, { ...text, maxLength: 1 }] },
    { ...text, maxLength: 1 },
  ),
  "and goes into an allOf if that has another": sent(
    { type: ["string", "number"], oneOf: [gone, text] },
    { type: ["string", "number"], allOf: [text] },
  ),
  "or any other constraint": sent(
    { ...text, maxLength: 2, oneOf: [gone, { ...text, maxLength: 1 }] },
    { ...text, maxLength: 2, allOf: [{ ...text, maxLength: 1 }] },
  ),
  "after the members that it has": sent(
    { oneOf: [gone, text], allOf: [{ minLength: 1 }] },
    { allOf: [{ minLength: 1 }, text] },
  ),
  "a list that always had one branch stays": sent(
    { oneOf: [gone, text], anyOf: [{ minLength: 1 }] },
    { allOf: [text], anyOf: [{ minLength: 1 }] },
  ),
  "the discriminator goes with the choice": sent(
    { oneOf: [ref("A", { readOnly: true }), ref("B")], discriminator },
    ref("B"),
    { A: object({ "kind!": text }), B: object({ "kind!": text }) },
  ),
  "a named schema does not become a child in a hierarchy": sent(
    { minProperties: 1, oneOf: [gone, ref("Cat")] },
    { minProperties: 1, oneOf: [ref("Cat")] },
    { Pet, Cat },
  ),
  "but may become an alias": sent({ oneOf: [gone, ref("Cat")] }, ref("Cat"), { Pet, Cat }),
  "and an inline one may extend a member": sent(
    object({ a: { minProperties: 1, oneOf: [gone, ref("Cat")] } }),
    object({ a: { minProperties: 1, allOf: [ref("Cat")] } }),
    { Pet, Cat },
  ),
  "a hierarchy in the branch that went does not count": sent(
    { minLength: 1, oneOf: [ref("Cat", { readOnly: true }), text] },
    { minLength: 1, allOf: [text] },
    { Pet, Cat },
  ),
  "a schema does not come to extend itself": sent(
    object({ id: readOnly }, { oneOf: [gone, ref("Child")] }),
    object({}, { oneOf: [ref("Child-Input")] }),
    { Child: { allOf: [ref("It")], minProperties: 1 } },
  ),
  "an anyOf that a PATCH leaves something of stays": patched(
    { anyOf: [{ required: ["a"] }, { maxLength: 1 }] },
    { anyOf: [{}, { maxLength: 1 }] },
  ),
  "so does one that was written empty": patched({ anyOf: [{}] }, { anyOf: [{}] }),
});
